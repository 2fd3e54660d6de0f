/* Quoted-printable (RFC 2045 section 6.7) and percent-encoding (RFC 3986).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_ESCAPES_ESCAPES_H
#define BASENC_CODEC_ESCAPES_ESCAPES_H

#include <string.h>

#include "codec/encoding.h"

enum
{
  /* The least --wrap for quoted-printable: a line must have room for an escape
     and the = of a soft break.  */
  QUOTED_MIN_WIDTH = 4
};

struct stage *escape_encoder_new (struct stream *, struct format const *,
                                  struct sink *);
struct stage *escape_decoder_new (struct stream *, struct format const *,
                                  int mode, struct sink *);

/* Fill in ESCAPES, which is all zeros.  DERIVED is the room for the kernel's
   tables.  */
static inline void
escapes_init (struct escapes *escapes, struct format const *format,
              void *derived)
{
  struct encoding const *encoding = format->encoding;
  escapes->introducer = encoding->introducer;
  escapes->lines = encoding->has_soft_breaks;
  escapes->hard_breaks = encoding->has_soft_breaks && !format->one_line;
  escapes->derived = derived;
  escapes->wrap = format_wrap (format);
  byte_set_add (&escapes->plain, encoding->plain);
  memcpy (escapes->digits,
          format->lower ? "0123456789abcdef" : "0123456789ABCDEF", 16);
}

#endif
