/* Short cuts for lines that each hold a whole value, plainly written.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SHORT_CUTS_PLAIN_LINES_H
#define BASENC_CODEC_SYMBOLS_SHORT_CUTS_PLAIN_LINES_H

#include "codec/records/line-batch.h"
#include "codec/symbols/rules.h"

/* Encode the records from P on with WRITER, whose symbols are whole bits, and
   return the start of the first that is left.  */
char const *encode_plain_lines (struct stream *, struct writer *, bool pads,
                                struct record_ends const *, char const *p,
                                char const *end, struct sink *);

/* Decode the lines from P on that hold just symbols of whole bits, any padding
   that is due and a line end, and return the start of the first that is
   different in any way.  Write TERMINATOR after each.  If that is empty,
   padding is required, and the short cut soon ends if no line has any.  The
   line ends must be of EOL_SIZE bytes, unless that is 0.  */
char const *decode_plain_lines (struct stream *, struct rules const *,
                                struct terminator, int eol_size, char const *p,
                                char const *end, struct sink *);

#endif
