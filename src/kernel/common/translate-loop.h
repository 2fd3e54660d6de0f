/* The translating loops that the vector kernels share.

   Before including this, define:
     struct tables  what should stay in registers;
     verdict        what shows which lanes of a vector held symbols;
     BLOCK          the bytes in a vector;
     LANE_BITS      the bits for each lane in the mask that 'others' returns.
   After it, define the three functions that it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_TRANSLATE_LOOP_H
#define BASENC_KERNEL_COMMON_TRANSLATE_LOOP_H

#include <stdint.h>

#include "kernel/common/scalar.h"
#include "minmax.h"

/* Store at OUT the values of the BLOCK bytes at IN, and return which of them
   are symbols.  Only the first WANTED lanes of either result need be right. */
static ALWAYS_INLINE verdict translate_block (struct tables const *,
                                              uint8_t const *in, int wanted,
                                              uint8_t *out);

/* Return the lanes that are symbols in both A and B.  */
static ALWAYS_INLINE verdict both (verdict a, verdict b);

/* Return LANE_BITS bits for each lane, set if it is not a symbol.  */
static ALWAYS_INLINE uint64_t others (verdict);

/* Translate COUNT blocks.  Return whether they are all symbols.  */
static ALWAYS_INLINE bool
translate_blocks (struct tables const *tables, uint8_t const *in, idx_t count,
                  uint8_t *out)
{
  verdict all = translate_block (tables, in, BLOCK, out);
#pragma GCC unroll 4
  for (idx_t i = BLOCK; i < count * BLOCK; i += BLOCK)
    all = both (all, translate_block (tables, in + i, BLOCK, out + i));
  return !others (all);
}

/* The 'translate' of a kernel.  */
static ALWAYS_INLINE idx_t
translate_run (struct tables const *tables, struct lookup const *lookup,
               uint8_t const *in, idx_t size, uint8_t *out)
{
  enum
  {
    STRIDE = 4 * BLOCK,
    SHORT_RUN = 128
  };
  if (size < BLOCK)
    return translate_bytes (lookup, in, size, out);

  for (idx_t done = 0;; done += BLOCK)
    {
      /* A run that is longer than a usual line will probably go on, so check
         several blocks at once from here.  */
      if (done == SHORT_RUN)
        while (size - done > STRIDE
               && translate_blocks (tables, in + done, STRIDE / BLOCK,
                                    out + done))
          done += STRIDE;

      /* The last block overlaps the one before, so as not to read too far.  */
      done = MIN (done, size - BLOCK);
      uint64_t stops
          = others (translate_block (tables, in + done, BLOCK, out + done));
      if (stops)
        return done + __builtin_ctzll (stops) / LANE_BITS;
      if (done == size - BLOCK)
        return size;
    }
}

/* Translate lines that each take WHOLE full blocks, and one more that may be
   partial.  Where the next line starts is known from SHAPE, without a search,
   so the CPU can start on it while it is still checking this one.  */
static ALWAYS_INLINE idx_t
translate_lines_of (idx_t whole, struct tables const *tables,
                    struct line_shape const *shape, uint8_t const *in,
                    idx_t size, uint8_t *out)
{
  idx_t const gap = shape->gap;
  idx_t const width = shape->width;
  idx_t const last = whole * BLOCK;
  int const rest = (int) (width - last);
  uint64_t const rest_lanes = UINT64_MAX >> (64 - rest * LANE_BITS);
  idx_t const reach = MAX (GAP_MAX, gap + last + BLOCK);
  if (size < reach)
    return 0;

  struct gap_pattern const pattern = gap_pattern_of (shape);
  uint8_t *const start = out;
  for (uint8_t const *limit = in + size - reach; in <= limit;
       in += gap + width, out += width)
    if (!gap_matches (&pattern, in)
        || (whole && !translate_blocks (tables, in + gap, whole, out))
        || others (translate_block (tables, in + gap + last, rest, out + last))
               & rest_lanes)
      break;
  return (out - start) / width;
}

/* The 'translate_lines' of a kernel.  Common widths get unrolled loops.  */
static ALWAYS_INLINE idx_t
translate_shaped (struct tables const *tables, struct line_shape const *shape,
                  uint8_t const *in, idx_t size, uint8_t *out)
{
  /* The blocks before the last one of a line, which may be full too.  */
  enum
  {
    PEM_WHOLE = (PEM_WIDTH - 1) / BLOCK,
    MIME_WHOLE = (MIME_WIDTH - 1) / BLOCK
  };
  idx_t const whole = (shape->width - 1) / BLOCK;
#define LINES_OF(count) \
  translate_lines_of (count, tables, shape, in, size, out)
  return whole == 0            ? LINES_OF (0)
         : whole == 1          ? LINES_OF (1)
         : whole == 2          ? LINES_OF (2)
         : whole == PEM_WHOLE  ? LINES_OF (PEM_WHOLE)
         : whole == MIME_WHOLE ? LINES_OF (MIME_WHOLE)
                               : LINES_OF (whole);
#undef LINES_OF
}

#endif
