/* A sink that keeps in memory all that it is given.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_COLLECTOR_H
#define BASENC_STREAM_COLLECTOR_H

#include "stream/sink.h"
#include "stream/stage.h"

struct collector
{
  struct sink sink;
  struct buffer *buffer; /* Draining the sink appends to this.  */
};

void collector_init (struct collector *, struct stream *, struct buffer *);

/* Give TEXT as one value to STAGE, which writes to the collector and never
   refuses.  Replace the contents of RESULT, where TEXT may lie, with what it
   writes.  */
void collector_convert (struct collector *, struct stage *stage,
                        struct span text, struct buffer *result);

#endif
