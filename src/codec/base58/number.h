/* Base 58, in which the whole value is one number.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_BASE58_NUMBER_H
#define BASENC_CODEC_BASE58_NUMBER_H

#include "codec/encoding.h"

enum
{
  /* The most raw bytes.  Memory and time grow with the size.  */
  BASE58_LIMIT = 32 * 1024 * 1024
};

struct stage *base58_encoder_new (struct stream *, struct format const *,
                                  struct sink *);

/* The digits of one value, in base 58 or base 256.  */
struct number
{
  idx_t zeros;           /* How many lead.  */
  struct buffer *digits; /* The rest.  */
  struct buffer *limbs;  /* Scratch.  */
};

void number_init (struct number *, struct stream *);

/* Add COUNT base-58 DIGITS.  Return how many come before the first that
   surely takes the value past BASE58_LIMIT.  */
idx_t base58_add (struct number *, uint8_t const *digits, idx_t count);

/* Write the number's bytes and clear it.  Return false if there are too
   many.  */
bool base58_write (struct number *, struct sink *);

#endif
