/* Base 58, in which the whole value is one number.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_BASE58_NUMBER_H
#define BASENC_CODEC_BASE58_NUMBER_H

#include <stdint.h>

#include "codec/encoding.h"

enum
{
  /* The most bytes in a value.  It must be converted as a whole, so memory and
     time grow with its size.  */
  BASE58_LIMIT = 32 * 1024 * 1024
};

struct stage *base58_encoder_new (struct stream *, struct format const *,
                                  struct sink *);

/* The digits of one value, in base 58 or base 256.  */
struct number
{
  idx_t zeros;           /* The number of leading zeros.  */
  struct buffer *digits; /* The digits after those, one in each byte.  */
  struct buffer *limbs;  /* Working space for GMP.  */
};

void number_init (struct number *, struct stream *);

/* Append COUNT base-58 DIGITS, and return COUNT.  If one of them is sure to
   take the value past BASE58_LIMIT, return the number of digits before it
   instead.  */
idx_t base58_add (struct number *, uint8_t const *digits, idx_t count);

/* Write the number as bytes, and clear it.  Return false if that would make
   more than BASE58_LIMIT bytes.  */
bool base58_write (struct number *, struct sink *);

#endif
