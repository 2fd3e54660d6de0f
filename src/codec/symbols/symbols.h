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

/* How the text that a decoder of FAMILY_GROUPS has been given ends.  Between
   values, that is the last value.  */
struct decoder_ending
{
  int partial; /* The symbols of a group that is still open.  */
  bool padded;
};

struct decoder_ending decoder_ending (struct stage const *decoder);

#endif
