/* The packing loop that the portable and x86 kernels share.

   Before including this, define the constant BLOCK, the bytes in a vector.
   After it, define the two functions that it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_PACK_LOOP_H
#define BASENC_KERNEL_COMMON_PACK_LOOP_H

#include <stdint.h>

#include "kernel/kernel.h"
#include "minmax.h"

/* Store at OUT the bytes of the groups in the BLOCK bytes at VALUES.  This
   may write BLOCK bytes.  */
static ALWAYS_INLINE void pack_bits (enum packing, uint8_t const *values,
                                     uint8_t *out);

/* Likewise for base 85.  Return the number of groups before the first that
   exceeds 32 bits, which is BLOCK / 5 if none does.  */
static ALWAYS_INLINE int pack_base85 (uint8_t const *values, uint8_t *out);

/* The 'pack' of a kernel.  */
static ALWAYS_INLINE idx_t
pack_blocks (enum packing packing, uint8_t const *values, idx_t groups,
             uint8_t *out)
{
  struct geometry const group = geometry_of (packing);
  int const block_groups = BLOCK / group.symbols;

#pragma GCC unroll 4
  for (idx_t done = 0; done < groups; done += block_groups)
    {
      uint8_t const *from = values + done * group.symbols;
      uint8_t *to = out + done * group.bytes;
      if (packing != PACK_BASE85)
        pack_bits (packing, from, to);
      else
        {
          int valid = pack_base85 (from, to);
          if (valid < block_groups)
            return MIN (groups, done + valid);
        }
    }
  return groups;
}

#endif
