/* The decoding loops that all kernels share.

   Before including this, define the constant BLOCK, the bytes in a vector,
   and the type "struct tables".  After it, define the three functions that
   it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_DECODE_LOOP_H
#define BASENC_KERNEL_DECODE_LOOP_H

#include "kernel/kernel.h"
#include "minmax.h"

/* Store at OUT the values of the BLOCK bytes at IN.  Return the number of
   bytes before the first that is not a symbol.  Only the first WANTED bytes
   matter: past them, the values and the count may be anything.  */
static ALWAYS_INLINE int translate_block (struct tables const *,
                                          uint8_t const *in, int wanted,
                                          uint8_t *out);

/* Store at OUT the bytes of the groups that lie whole in the BLOCK bytes at
   VALUES.  This may write BLOCK bytes.  */
static ALWAYS_INLINE void pack_bits (enum packing, uint8_t const *values,
                                     uint8_t *out);

/* Likewise for base 85.  Return the number of groups before the first that
   exceeds 32 bits, or at least BLOCK / 5 if none does.  */
static ALWAYS_INLINE int pack_base85 (uint8_t const *values, uint8_t *out);

/* The 'translate' of a kernel.  */
static ALWAYS_INLINE idx_t
translate_run (struct tables const *tables, struct lookup const *lookup,
               uint8_t const *in, idx_t size, uint8_t *out)
{
  idx_t done = 0;
  if (size < BLOCK)
    {
      while (done < size
             && (out[done] = lookup->value[in[done]]) < VALUE_LIMIT)
        done++;
      return done;
    }

  idx_t const last = size - BLOCK;
  for (; done < last; done += BLOCK)
    {
      int symbols = translate_block (tables, in + done, BLOCK, out + done);
      if (symbols < BLOCK)
        return done + symbols;
    }
  /* The last block overlaps the one before, so as not to read past IN.  */
  return last + translate_block (tables, in + last, BLOCK, out + last);
}

/* The 'translate_lines' of a kernel.  No address depends on the data, so the
   CPU works on several lines at once and the checks only confirm its guess. */
static ALWAYS_INLINE idx_t
translate_shaped (struct tables const *tables, struct line_shape const *shape,
                  uint8_t const *in, idx_t size, uint8_t *out)
{
  int const gap = shape->gap;
  int const width = shape->width;
  int const last = (width - 1) / BLOCK * BLOCK;
  idx_t const reach = MAX (GAP_MAX, gap + last + BLOCK);
  if (size < reach)
    return 0;

  uint64_t model[2];
  uint64_t mask[2] = { 0, 0 };
  static_assert (sizeof model == GAP_MAX, "a gap fits in two words");
  memcpy (model, shape->model, sizeof model);
  memset (mask, 0xff, gap);

  idx_t lines = 0;
  for (uint8_t const *limit = in + size - reach; in <= limit; lines++)
    {
      uint64_t found[2];
      memcpy (&found[0], in, sizeof *found);
      memcpy (&found[1], in + sizeof *found, sizeof *found);
      if (((found[0] ^ model[0]) & mask[0])
          | ((found[1] ^ model[1]) & mask[1]))
        break;
      in += gap;

      for (int i = 0; i < last; i += BLOCK)
        if (translate_block (tables, in + i, BLOCK, out + i) < BLOCK)
          return lines;
      if (translate_block (tables, in + last, width - last, out + last)
          < width - last)
        break;
      in += width;
      out += width;
    }
  return lines;
}

/* The 'pack' of a kernel.  */
static ALWAYS_INLINE idx_t
pack_blocks (enum packing packing, uint8_t const *values, idx_t groups,
             uint8_t *out)
{
  struct geometry const group = geometry_of (packing);
  int const block_groups = BLOCK / group.symbols;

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
