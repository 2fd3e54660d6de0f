/* A short cut for lines that each hold a whole value, plainly written.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_PLAIN_LINES_H
#define BASENC_CODEC_PLAIN_LINES_H

#include "codec/batch.h"
#include "codec/rules.h"

enum
{
  NO_TERMINATOR = -1
};

/* Decode the lines from P on that hold just symbols, any padding that is due
   and a line end, and return the start of the first that is different in any
   way.  Write TERMINATOR after each.  Without one, padding is required, and
   the short cut soon ends if no line has any.  BATCH must be empty.  */
char const *decode_plain_lines (struct stream *, struct rules const *,
                                struct batch *, char const *p, char const *end,
                                int terminator);

#endif
