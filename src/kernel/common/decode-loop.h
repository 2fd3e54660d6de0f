/* The loops that translate and pack in one pass, for the x86 kernels.

   There is a loop for a run and a loop for lines.  Each calls decode_stride,
   which calls decode_block.

   Include this after pack-loop.h and translate-loop.h.  Besides their block
   functions, it needs the one that it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_DECODE_LOOP_H
#define BASENC_KERNEL_COMMON_DECODE_LOOP_H

#include <stdint.h>

#include "kernel/kernel.h"

/* Store at OUT a block of the text at IN, leaving out the GAP bytes that come
   after the first COUNT.  COUNT is from 1 to BLOCK - 1.  */
static ALWAYS_INLINE void splice_block (uint8_t const *in, int count,
                                        idx_t gap, uint8_t *out);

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

/* Decode SIZE characters from IN, and return whether they are all symbols.
   The bytes are stored at OUT even if not, and must then not be counted.  If
   SIZE is more than WIDTH, skip the GAP bytes that come after that many.  SIZE
   is whole groups, and WIDTH is at least a block.  If SIZE is not whole
   blocks, the last block overlaps the one before:

       stride         A B C D E F G $ H I J K L M N
       blocks         A B C D
                              E F G   H
                                        I J K L
                                            K L M N  */
static ALWAYS_INLINE bool
decode_stride (enum packing packing, struct tables const *tables, int size,
               int width, idx_t gap, uint8_t const *in, uint8_t *out)
{
  int const bits = geometry_of (packing).bits;
  verdict all = decode_block (packing, tables, in, out);
#pragma GCC unroll 16
  for (int i = BLOCK; i < size; i += BLOCK)
    {
      int const at = MIN (i, size - BLOCK);
      uint8_t const *block = in + at + (at < width ? 0 : gap);
      uint8_t spliced[BLOCK];
      if (at < width && width < at + BLOCK)
        {
          splice_block (block, width - at, gap, spliced);
          block = spliced;
        }
      all = both (all,
                  decode_block (packing, tables, block, out + at * bits / 8));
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
    if (!decode_stride (packing, tables, STRIDE, STRIDE, 0, in + done, out))
      break;
  return done;
}

/* Decode lines of SHAPE, one or two in each stride.  WIDTH is that of SHAPE,
   as a constant.  */
static ALWAYS_INLINE idx_t
decode_lines_by_strides (enum packing packing, struct tables const *tables,
                         int width, struct line_shape const *shape,
                         uint8_t const *in, idx_t size, uint8_t *out)
{
  /* This function is compiled for every packing and width, even those that the
     caller of 'decode_lines' must avoid.  Make no loop for those.  */
  if (!suits_decode_lines (packing, width))
    return 0;

  int const lines = lines_in_stride (packing, width);
  idx_t const gap = shape->gap;
  idx_t const pitch = lines * (gap + width);
  if (size < pitch)
    return 0;

  int const step = lines * width * geometry_of (packing).bits / 8;
  struct gap_pattern const pattern = gap_pattern_of (shape);
  uint8_t *const start = out;
  /* A gap comes first in the text, but is tested last.  GCC keeps the
     stride's constants in registers only if no test comes before it.  */
  for (uint8_t const *limit = in + size - pitch; in <= limit;
       in += pitch, out += step)
    if (!decode_stride (packing, tables, lines * width, width, gap, in + gap,
                        out)
        || !gap_matches (&pattern, in)
        || (lines == 2 && !gap_matches (&pattern, in + gap + width)))
      break;
  return (out - start) / step * lines;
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
