/* A sink that keeps in memory all that it is given.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "stream/collector.h"

static void
drain (struct sink *sink)
{
  buffer_append (((struct collector *) sink)->buffer, sink->start,
                 sink->next - sink->start);
  sink->next = sink->start;
}

void
collector_init (struct collector *self, struct stream *stream,
                struct buffer *buffer)
{
  sink_init (&self->sink, stream, 1, drain);
  self->buffer = buffer;
}

void
collector_convert (struct collector *self, struct stage *stage,
                   struct span text, struct buffer *result)
{
  self->buffer->size = 0;
  stage_feed (stage, text.start, span_size (text), true);
  drain (&self->sink);
  buffer_assign (result, buffer_span (self->buffer));
}
