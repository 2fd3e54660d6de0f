/* The encoder and the decoder for alphabets.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SYMBOLS_H
#define BASENC_CODEC_SYMBOLS_SYMBOLS_H

#include "codec/encoding.h"

struct stage *symbol_encoder_new (struct stream *, struct format const *,
                                  struct sink *);
struct stage *symbol_decoder_new (struct stream *, struct format const *,
                                  int mode, struct sink *);

/* Have DECODER, which is of FAMILY_GROUPS, decode the text from P on for as
   long as it holds only symbols and single line ends between them.  Return
   where it stopped.  This saves a mail's reader from first searching such
   lines for a footer.  Unless the decoder's mode is MODE_MAIL, with or without
   MODE_OUTLAST, do nothing and return P.  */
char const *decoder_take_wrapped (struct stage *decoder, char const *p,
                                  char const *end);

/* Would one more symbol complete a group?  DECODER is of FAMILY_GROUPS.  */
bool decoder_lacks_one_symbol (struct stage const *decoder);

/* Did the last value that DECODER finished end in padding?  */
bool decoder_ended_in_padding (struct stage const *decoder);

#endif
