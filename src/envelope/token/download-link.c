/* Take off the wrapper that a download link encodes around its URL.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/token/token.h"

#include "minmax.h"

struct unwrapper
{
  struct stage stage;
  struct envelope const *envelope;
  struct sink *out;
  idx_t opening_seen;
};

static idx_t
refuse (struct unwrapper *self)
{
  stream_refuse (self->stage.stream, FAULT_LINK_WRAPPER, self->envelope->name);
  return REFUSED;
}

/* Check the opening text, and pass on what follows it except for the last few
   bytes, which may turn out to be the closing text.  */
static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct unwrapper *self = (struct unwrapper *) stage;
  char const *opening = self->envelope->opening;
  struct span const closing = span_of (self->envelope->closing);
  char const *p = text;
  for (; p < end && opening[self->opening_seen]; p++)
    if (*p != opening[self->opening_seen++])
      return refuse (self);

  struct span const kept = { end - MIN (end - p, span_size (closing)), end };
  sink_write (self->out, p, kept.start - p);
  if (!last)
    return kept.start - text;
  self->opening_seen = 0;
  return span_equal (kept, closing) ? end - text : refuse (self);
}

struct stage *
download_link_filter_new (struct stream *stream,
                          struct envelope const *envelope,
                          MAYBE_UNUSED struct buffer const *label,
                          struct sink *out)
{
  struct unwrapper *self = stage_new (stream, sizeof *self, scan);
  self->envelope = envelope;
  self->out = out;
  return &self->stage;
}
