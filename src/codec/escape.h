/* Quoted-printable, as in RFC 2045 section 6.7.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_ESCAPE_H
#define BASENC_CODEC_ESCAPE_H

#include "codec/codec.h"

enum
{
  /* Room for an escape and a soft break.  */
  QUOTED_MIN_WIDTH = 4
};

struct stage *escape_encoder_new (struct stream *, struct format const *,
                                  struct sink *);
struct stage *escape_decoder_new (struct stream *, struct format const *,
                                  int mode, struct sink *);

/* Does BYTE stand for itself, unless it is a space that ends a line?  */
static inline bool
quoted_is_plain (char byte)
{
  return ' ' <= byte && byte <= '~' && byte != '=';
}

/* Make the plain bytes symbols that are their own values, so that a kernel's
   'translate' copies a run of them.  */
static inline void
quoted_lookup_init (struct lookup *lookup, struct kernel const *kernel)
{
  for (int byte = 0; byte <= UINT8_MAX; byte++)
    lookup->value[byte] = quoted_is_plain ((char) byte) ? byte : VALUE_LIMIT;
  lookup_prepare (lookup, kernel);
}

/* Copy to OUT the plain bytes at P, up to MOST of them, but no spaces at their
   end, which may end a line.  *P is plain and no space.  Return the count.  */
static inline idx_t
quoted_copy_plain (struct lookup const *lookup, struct kernel const *kernel,
                   char const *p, idx_t most, struct sink *out)
{
  idx_t size = kernel->translate (lookup, (uint8_t const *) p,
                                  most < SINK_ROOM ? most : SINK_ROOM,
                                  (uint8_t *) sink_reserve (out));
  while (p[size - 1] == ' ')
    size--;
  out->next += size;
  return size;
}

#endif
