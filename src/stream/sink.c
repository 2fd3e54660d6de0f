/* A buffer that stages write into, and that its owner empties.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "stream/sink.h"

#include <string.h>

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
      idx_t portion = MIN (size - done, SINK_ROOM);
      memcpy (sink_reserve (sink), data + done, portion);
      sink->next += portion;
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
