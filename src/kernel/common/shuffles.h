/* Tables of shuffles, for the kernels that cannot compress a vector.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_SHUFFLES_H
#define BASENC_KERNEL_COMMON_SHUFFLES_H

#include "kernel/kernel.h"

/* Four bytes are spread over 16 lanes as (itself or the mark, high digit, low
   digit, unused).  For each 4 bits that say which of them are plain, make the
   shuffle that collects their text.  The last lane has the size of that.  */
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

/* For each 8 bits, make the shuffle that collects those of 8 lanes.  */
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
