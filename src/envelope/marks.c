/* Take off the marks that a download link encodes around its URL.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/marks.h"

#include "minmax.h"

/* Check the opening mark, and keep back as much as the closing one takes.  */
static void
drain (struct sink *sink)
{
  struct marks *self = (struct marks *) sink;
  char const *opening = self->envelope->opening;
  char const *p = sink->start;
  for (; p < sink->next && opening[self->opening_seen]; p++)
    self->wrong |= *p != opening[self->opening_seen++];

  idx_t kept = MIN (sink->next - p, (idx_t) strlen (self->envelope->closing));
  if (!self->wrong)
    sink_write (self->out, p, sink->next - kept - p);
  memmove (sink->start, sink->next - kept, kept);
  sink->next = sink->start + kept;
}

void
marks_init (struct marks *self, struct stream *stream,
            struct envelope const *envelope, struct sink *out)
{
  *self = (struct marks){ .envelope = envelope, .out = out };
  sink_init (&self->sink, stream, SINK_ROOM, drain);
}

bool
marks_flush (struct marks *self, bool last)
{
  struct sink *sink = &self->sink;
  drain (sink);
  if (last)
    {
      self->wrong |= !span_equal ((struct span){ sink->start, sink->next },
                                  span_of (self->envelope->closing));
      self->opening_seen = 0;
      sink->next = sink->start;
    }
  return !self->wrong;
}
