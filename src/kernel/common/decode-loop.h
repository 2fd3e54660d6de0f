/* The loop that translates and packs in one pass, for the x86 kernels.

   Include this after pack-loop.h and translate-loop.h.  It needs no block
   functions but theirs.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_DECODE_LOOP_H
#define BASENC_KERNEL_COMMON_DECODE_LOOP_H

#include <stdint.h>

#include "kernel/kernel.h"

/* Store at OUT the bytes of the block at IN, and return which of its lanes are
   symbols.  Compilers keep VALUES in a register.  */
static ALWAYS_INLINE verdict
decode_block (enum packing packing, struct tables const *tables,
              uint8_t const *in, uint8_t *out)
{
  uint8_t values[BLOCK];
  verdict const lanes = translate_block (tables, in, BLOCK, values);
  pack_bits (packing, values, out);
  return lanes;
}

/* The 'decode' of a kernel.  A stride is stored before it is checked, and
   counts only if it passes.  */
static ALWAYS_INLINE idx_t
decode_strides (enum packing packing, struct tables const *tables,
                uint8_t const *in, idx_t size, uint8_t *out)
{
  enum
  {
    BLOCKS = 4,
    STRIDE = BLOCKS * BLOCK
  };
  static_assert ((int) STRIDE <= (int) DECODE_STRIDE_MAX, "see 'decode'");
  idx_t const step = BLOCK * geometry_of (packing).bits / 8;
  if (step == 0)
    return 0;

  idx_t done = 0;
  for (; done <= size - STRIDE; done += STRIDE, out += BLOCKS * step)
    {
      verdict all = decode_block (packing, tables, in + done, out);
#pragma GCC unroll 4
      for (idx_t i = 1; i < BLOCKS; i++)
        all = both (all, decode_block (packing, tables, in + done + i * BLOCK,
                                       out + i * step));
      if (others (all))
        break;
    }
  return done;
}

#endif
