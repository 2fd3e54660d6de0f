/* Short cuts for lines that each hold a whole value, plainly written.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SHORT_CUTS_PLAIN_LINES_H
#define BASENC_CODEC_SYMBOLS_SHORT_CUTS_PLAIN_LINES_H

#include "codec/records/line-batch.h"
#include "codec/symbols/rules.h"

/* Encode the records from P on with WRITER, with padding if PADS, and return
   the start of the first that is left.  In base 85 this takes none.  */
char const *encode_plain_lines (struct stream *, struct writer *, bool pads,
                                struct record_ends const *, char const *p,
                                char const *end, struct sink *);

/* Decode the lines from P on that hold only symbols, correct padding and a
   line end, and return the start of the first that is different in any way.
   The line ends must have EOL_SIZE bytes, unless that is 0.  In base 85 this
   takes no lines.

   Write TERMINATOR after each result.  An empty one means that the lines are
   not records, but parts of one value.  A partial group must then be padded,
   since it would otherwise go on in the next line; and this stops after a few
   lines in a row without padding.  */
char const *decode_plain_lines (struct stream *, struct rules const *,
                                struct terminator, int eol_size, char const *p,
                                char const *end, struct sink *);

#endif
