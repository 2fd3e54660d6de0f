/* Two stages in a row, of which the second takes what the first writes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "stream/chain.h"

#include <stddef.h>

static void
pass_on (struct chain *self, bool last)
{
  struct sink *sink = &self->sink;
  struct stream *stream = self->stage.stream;
  if (!self->fault.kind
      && !stage_feed (self->second, sink->start, sink->next - sink->start,
                      last))
    {
      self->fault = stream->fault;
      self->fault.place = self->place;
    }
  sink->next = sink->start;
}

static void
drain (struct sink *sink)
{
  pass_on ((void *) ((char *) sink - offsetof (struct chain, sink)), false);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct chain *self = (struct chain *) stage;
  if (!self->begun)
    self->place = stage->stream->place;
  self->begun = !last;

  /* If both refuse, the second had the earlier bytes.  */
  bool fed = stage_feed (self->first, text, end - text, last);
  pass_on (self, fed && last);
  if (self->fault.kind)
    stage->stream->fault = self->fault;
  return fed && !self->fault.kind ? end - text : REFUSED;
}

struct chain *
chain_new (struct stream *stream, struct stage *second)
{
  struct chain *self = stage_new (stream, sizeof *self, scan);
  sink_init (&self->sink, stream, SINK_ROOM / 2, drain);
  self->second = second;
  return self;
}
