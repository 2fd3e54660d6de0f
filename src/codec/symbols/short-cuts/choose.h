/* Choose a short cut for the lines or records ahead of the decoder.

   A short cut takes only input that the state machine in decoder.c would
   accept, and leaves anything else to it.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SHORT_CUTS_CHOOSE_H
#define BASENC_CODEC_SYMBOLS_SHORT_CUTS_CHOOSE_H

#include "codec/symbols/decoder-state.h"

/* Call this after each LF.  If the line ended in padding or held several runs,
   take the following lines that are of the same kind.  Return false only if
   decoder_flush does.  */
bool take_following_lines (struct decoder *);

/* The decoder's short cut for --lines.  */
record_taker take_short_records;

#endif
