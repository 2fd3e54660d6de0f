/* Tables of shuffles that move chosen lanes to the front of a vector.  Only
   AVX-512 has an instruction for that, so the other vector kernels use these.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_SHUFFLES_H
#define BASENC_KERNEL_COMMON_SHUFFLES_H

#include <stdint.h>
#include <string.h>

#include "kernel/kernel.h"

/* A kernel escapes four bytes at a time, and spreads each over four lanes: the
   byte itself if it is plain and otherwise the introducer, then its two
   digits, and one unused.  A shuffle then keeps one lane of a plain byte, and
   three of any other:

       bytes      a         \xe9      b         c
       spread     a 6 1 .   = E 9 .   b 6 2 .   c 6 3 .
       text       a = E 9 b c

   Make that shuffle for each of the 16 masks of plain bytes.  The text is at
   most 12 bytes, so the shuffle's last byte is free to hold its size.  */
static inline void
prepare_escape_shuffles (struct escapes *escapes)
{
  memset (escapes->derived, 0, (size_t) 16 * 16);
  for (idx_t plain = 0; plain < 16; plain++)
    {
      uint8_t *shuffle = escapes->derived + 16 * plain;
      for (int lane = 0; lane < 16; lane++)
        if (lane % 4 < (plain >> lane / 4 & 1 ? 1 : 3))
          shuffle[shuffle[15]++] = lane;
    }
}

/* For each mask of 8 lanes, make the shuffle that moves them to the front.  */
static inline void
prepare_keep_shuffles (struct escapes *escapes)
{
  for (idx_t kept = 0; kept < 256; kept++)
    {
      uint8_t *next = escapes->derived + 8 * kept;
      for (int lane = 0; lane < 8; lane++)
        {
          *next = lane;
          next += kept >> lane & 1;
        }
    }
}

#endif
