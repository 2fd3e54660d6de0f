/* A buffer that stages write into, and that its owner empties.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_SINK_H
#define BASENC_STREAM_SINK_H

#include <stdint.h>

#include "stream/stream.h"

enum
{
  /* Every sink has room for this many bytes past its limit, besides the slack
     that a kernel needs.  */
  SINK_ROOM = 16 * 1024
};

struct sink
{
  char *start;
  char *next;  /* Where the next byte goes.  */
  char *limit; /* Once NEXT gets here, sink_reserve drains the sink.  */

  /* Dispose of the bytes from START to NEXT, and move NEXT below LIMIT.  */
  void (*drain) (struct sink *);
  int64_t dropped; /* How many bytes sink_drop has discarded.  */
};

/* Set up a sink that is drained once it holds LEVEL bytes.  */
void sink_init (struct sink *, struct stream *, idx_t level,
                void (*drain) (struct sink *));

/* Return where to write.  That is below the limit, so at least SINK_ROOM bytes
   fit.  The caller must then set SINK->next to the end of what it wrote.  */
static inline char *
sink_reserve (struct sink *sink)
{
  if (sink->next >= sink->limit)
    sink->drain (sink);
  return sink->next;
}

static inline void
sink_put (struct sink *sink, char byte)
{
  *sink_reserve (sink) = byte;
  sink->next++;
}

void sink_write (struct sink *, char const *data, idx_t size);
void sink_puts (struct sink *, char const *string);

/* A drain that counts the bytes and discards them.  For a sink with this
   drain, sink_write does not even copy them.  */
void sink_drop (struct sink *);

#endif
