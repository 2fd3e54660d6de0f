/* The loops that translate and pack in one pass, for the x86 kernels.

   There is a loop for a run and a loop for lines.  Each calls decode_stride,
   which calls decode_block.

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

/* Decode the WIDTH characters at IN, and return whether they are all symbols.
   The bytes are stored at OUT even if not, and must then not be counted.
   WIDTH is whole groups, and at least a block.  If it is not whole blocks, the
   last block overlaps the one before:

       stride         A B C D E F G H I J
       blocks         A B C D
                              E F G H
                                  G H I J  */
static ALWAYS_INLINE bool
decode_stride (enum packing packing, struct tables const *tables, int width,
               uint8_t const *in, uint8_t *out)
{
  int const bits = geometry_of (packing).bits;
  verdict all = decode_block (packing, tables, in, out);
#pragma GCC unroll 4
  for (int i = BLOCK; i < width; i += BLOCK)
    {
      int const at = MIN (i, width - BLOCK);
      all = both (
          all, decode_block (packing, tables, in + at, out + at * bits / 8));
    }
  return !others (all);
}

/* The 'decode' of a kernel.  */
static ALWAYS_INLINE idx_t
decode_run_by_strides (enum packing packing, struct tables const *tables,
                       uint8_t const *in, idx_t size, uint8_t *out)
{
  enum
  {
    STRIDE = 4 * BLOCK
  };
  static_assert ((int) STRIDE <= (int) DECODE_STRIDE_MAX, "see 'decode'");
  int const bits = geometry_of (packing).bits;
  if (bits == 0)
    return 0;

  idx_t done = 0;
  for (; done <= size - STRIDE; done += STRIDE, out += STRIDE * bits / 8)
    if (!decode_stride (packing, tables, STRIDE, in + done, out))
      break;
  return done;
}

/* Decode lines of SHAPE, with a stride for each.  WIDTH is that of SHAPE, as a
   constant.  */
static ALWAYS_INLINE idx_t
decode_lines_by_strides (enum packing packing, struct tables const *tables,
                         int width, struct line_shape const *shape,
                         uint8_t const *in, idx_t size, uint8_t *out)
{
  /* This function is compiled for every packing and width, even those that the
     caller of 'decode_lines' must avoid.  Make no loop for those.  */
  if (!suits_decode_lines (packing, width))
    return 0;

  idx_t const gap = shape->gap;
  if (size < gap + width)
    return 0;

  int const step = width * geometry_of (packing).bits / 8;
  struct gap_pattern const pattern = gap_pattern_of (shape);
  uint8_t *const start = out;
  /* The gap comes first in the text, but is tested last.  GCC keeps the
     stride's constants in registers only if no test comes before it.  */
  for (uint8_t const *limit = in + size - (gap + width); in <= limit;
       in += gap + width, out += step)
    if (!decode_stride (packing, tables, width, in + gap, out)
        || !gap_matches (&pattern, in))
      break;
  return (out - start) / step;
}

/* The 'decode_lines' of a kernel: a copy of that loop for each width.  */
static ALWAYS_INLINE idx_t
specialize_decode_lines (enum packing packing, struct tables const *tables,
                         struct line_shape const *shape, uint8_t const *in,
                         idx_t size, uint8_t *out)
{
  if (shape->width == MIME_WIDTH)
    return decode_lines_by_strides (packing, tables, MIME_WIDTH, shape, in,
                                    size, out);
  return decode_lines_by_strides (packing, tables, PEM_WIDTH, shape, in, size,
                                  out);
}

#endif
