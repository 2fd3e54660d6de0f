/* Tables of shuffles that move chosen lanes to the front of a vector.  Only
   AVX-512 has an instruction for that, so the other vector kernels use these.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_SHUFFLES_H
#define BASENC_KERNEL_COMMON_SHUFFLES_H

#include <stdint.h>
#include <string.h>

#include "kernel/kernel.h"

/* A kernel escapes eight bytes at a time, and spreads each over two lanes: the
   byte itself if it is plain, and otherwise its two digits.  A shuffle then
   makes the text.  It has no lane to take an introducer from, but it can give
   0.  So all is XORed with the introducer, both before and after:

       bytes      a     \xe9  b     c
       spread     a .   E 9   b .   c .
       shuffled   a 0 E 9 b c
       text       a = E 9 b c

   The text may take 24 lanes.  Those after it may get anything.  */
struct escape_shuffle
{
  uint8_t order[31];
  uint8_t size; /* Of the text.  */
};

static_assert (256 * sizeof (struct escape_shuffle) <= DERIVED_SIZE,
               "the shuffles fit");

/* Make that shuffle for each mask of eight plain bytes.  Start with the one
   for no bytes, and extend each in both ways for every further byte.  */
static inline void
prepare_escape_shuffles (struct escapes *escapes)
{
  struct escape_shuffle *rows = escapes->derived;
  rows[0] = (struct escape_shuffle){ .size = 0 };
  for (int i = 0; i < 8; i++)
    for (int mask = 0; mask < 1 << i; mask++)
      {
        uint8_t const lanes[] = { 0x80, 2 * i, 2 * i + 1 };
        struct escape_shuffle *escaped = &rows[mask];
        struct escape_shuffle *plain = &rows[mask | 1 << i];
        *plain = *escaped;
        plain->order[plain->size++] = lanes[1];
        memcpy (escaped->order + escaped->size, lanes, sizeof lanes);
        escaped->size += sizeof lanes;
      }
}

/* For each mask of 8 lanes, make the shuffle that moves them to the front.  */
static inline void
prepare_keep_shuffles (struct escapes *escapes)
{
  for (idx_t kept = 0; kept < 256; kept++)
    {
      uint8_t *next = (uint8_t *) escapes->derived + 8 * kept;
      for (int lane = 0; lane < 8; lane++)
        {
          *next = lane;
          next += kept >> lane & 1;
        }
    }
}

#endif
