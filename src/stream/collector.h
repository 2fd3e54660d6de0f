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

/* Convert TEXT as one value with STAGE, and replace the contents of RESULT
   with the output.  STAGE must write to the collector and never refuse.  TEXT
   may lie in RESULT.  */
void collector_convert (struct collector *, struct stage *stage,
                        struct span text, struct buffer *result);

#endif
