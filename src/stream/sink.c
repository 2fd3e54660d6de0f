/* A buffer that stages write into, and that its owner empties.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "stream/sink.h"

#include "minmax.h"

void
sink_init (struct sink *sink, struct stream *stream, idx_t level,
           void (*drain) (struct sink *))
{
  sink->start = stream_scratch (stream, level + SINK_ROOM + KERNEL_SLACK);
  sink->next = sink->start;
  sink->limit = sink->start + level;
  sink->drain = drain;
  sink->dropped = 0;
}

void
sink_write (struct sink *sink, char const *data, idx_t size)
{
  if (sink->drain == sink_drop)
    {
      sink->dropped += size;
      return;
    }
  for (idx_t done = 0; done < size; done += SINK_ROOM)
    {
      idx_t piece = MIN (size - done, SINK_ROOM);
      memcpy (sink_reserve (sink), data + done, piece);
      sink->next += piece;
    }
}

void
sink_puts (struct sink *sink, char const *string)
{
  sink_write (sink, string, (idx_t) strlen (string));
}

void
sink_drop (struct sink *sink)
{
  sink->dropped += sink->next - sink->start;
  sink->next = sink->start;
}

struct buffer_sink
{
  struct sink sink;
  struct buffer *buffer;
};

static void
drain_to_buffer (struct sink *sink)
{
  buffer_append (((struct buffer_sink *) sink)->buffer, sink->start,
                 sink->next - sink->start);
  sink->next = sink->start;
}

struct sink *
buffer_sink (struct stream *stream, struct buffer *buffer)
{
  struct buffer_sink *self = stream_alloc (stream, sizeof *self);
  sink_init (&self->sink, stream, 1, drain_to_buffer);
  self->buffer = buffer;
  return &self->sink;
}
