/* Choose the encoder or the decoder for the family of an encoding.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/codec.h"

#include "codec/base58/number.h"
#include "codec/escapes/escapes.h"
#include "codec/symbols/symbols.h"

struct stage *
encoder_new (struct stream *stream, struct format const *format,
             struct sink *out)
{
  enum family const family = format->encoding->family;
  return family == FAMILY_NUMBER    ? base58_encoder_new (stream, format, out)
         : family == FAMILY_ESCAPES ? escape_encoder_new (stream, format, out)
                                    : symbol_encoder_new (stream, format, out);
}

struct stage *
decoder_new (struct stream *stream, struct format const *format, int mode,
             struct sink *out)
{
  /* Only --strict insists on the width, case, padding and line ends.  */
  struct format const any_form
      = { .encoding = format->encoding, .alphabet = format->alphabet };
  if (!(mode & MODE_STRICT))
    format = &any_form;
  return format->encoding->family == FAMILY_ESCAPES
             ? escape_decoder_new (stream, format, mode, out)
             : symbol_decoder_new (stream, format, mode, out);
}
