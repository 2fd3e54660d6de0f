/* The encoder and the decoder for alphabets.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SYMBOLS_H
#define BASENC_CODEC_SYMBOLS_SYMBOLS_H

#include "codec/encoding.h"

struct stage *symbol_encoder_new (struct stream *, struct format const *,
                                  struct sink *);
struct stage *symbol_decoder_new (struct stream *, struct format const *,
                                  int mode, struct sink *);

/* Let DECODER, which is of FAMILY_GROUPS, take the text from P on as far as
   that is only symbols, and single line ends between them.  Return where it
   stopped, which is P unless its mode is that of mail.  */
char const *decoder_take_wrapped (struct stage *decoder, char const *p,
                                  char const *end);

/* Would one more symbol complete a group?  DECODER is of FAMILY_GROUPS.  */
bool decoder_lacks_one_symbol (struct stage const *decoder);

#endif
