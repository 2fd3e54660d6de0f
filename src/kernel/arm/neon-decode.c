/* Decode with NEON.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/arm/neon.h"

#include <arm_neon.h>
#include <stdint.h>

#include "kernel/common/lanes.h"
#include "kernel/common/shuffles.h"

enum
{
  BLOCK = 16,
  LANE_BITS = 4
};

/* The top bit is set in the lanes that are not symbols.  */
typedef uint8x16_t verdict;

/* The lookup tables for the bytes 32 to 95 and 96 to 127.  They hold ~value,
   so that the 0 which any other byte gets means "not a symbol".  These are
   pointers because GCC keeps a tuple of vectors in registers only if it is a
   variable of its own.  */
struct tables
{
  uint8x16x4_t const *low;
  uint8x16x2_t const *high;
};

#include "kernel/common/translate-loop.h"

static void
prepare_lookup (struct lookup *lookup)
{
  for (int i = 0; i < 96; i++)
    lookup->derived[i / 16][i % 16] = ~lookup->value[32 + i];
}

static ALWAYS_INLINE verdict
translate_block (struct tables const *tables, uint8_t const *in,
                 MAYBE_UNUSED int wanted, uint8_t *out)
{
  /* TBL gives 0 for an index outside its table, so the two results can be
     ORed.  TBX would save the OR, but has half the throughput or less on
     Neoverse cores.  */
  uint8x16_t const bytes = vld1q_u8 (in);
  uint8x16_t const values = ~(vqtbl4q_u8 (*tables->low, bytes - 32)
                              | vqtbl2q_u8 (*tables->high, bytes - 96));
  vst1q_u8 (out, values);
  return values;
}

static ALWAYS_INLINE verdict
both (verdict a, verdict b)
{
  return a | b;
}

/* NEON has no instruction that takes one bit from each lane, but a narrowing
   shift takes four.  */
static ALWAYS_INLINE uint64_t
others (verdict lanes)
{
  uint8x16_t set = vcgeq_u8 (lanes, vdupq_n_u8 (VALUE_LIMIT));
  return vget_lane_u64 (
      vreinterpret_u64_u8 (vshrn_n_u16 (vreinterpretq_u16_u8 (set), 4)), 0);
}

static idx_t
translate (struct lookup const *lookup, uint8_t const *in, idx_t size,
           uint8_t *out)
{
  uint8x16x4_t const low = vld1q_u8_x4 (lookup->derived[0]);
  uint8x16x2_t const high = vld1q_u8_x2 (lookup->derived[4]);
  struct tables const tables = { &low, &high };
  return translate_run (&tables, lookup, in, size, out);
}

static idx_t
translate_lines (struct lookup const *lookup, struct line_shape const *shape,
                 uint8_t const *in, idx_t size, uint8_t *out)
{
  uint8x16x4_t const low = vld1q_u8_x4 (lookup->derived[0]);
  uint8x16x2_t const high = vld1q_u8_x2 (lookup->derived[4]);
  struct tables const tables = { &low, &high };
  return translate_shaped (&tables, shape, in, size, out);
}

/* LD4 deals the values out to four vectors, so that lane N of each belongs to
   group N.  ST3 interleaves three vectors of bytes in the same way:

       values       00aaaaaa   00bbbbbb   00cccccc   00dddddd
       bytes        aaaaaabb   bbbbcccc   ccdddddd  */
static ALWAYS_INLINE void
pack_base64 (uint8_t const *in, uint8_t *out)
{
  uint8x16x4_t const groups = vld4q_u8 (in);
  uint8x16_t const *values = groups.val;
  uint8x16x3_t const bytes = { {
      vsliq_n_u8 (values[1] >> 4, values[0], 2),
      vsliq_n_u8 (values[2] >> 2, values[1], 4),
      vsliq_n_u8 (values[3], values[2], 6),
  } };
  vst3q_u8 (out, bytes);
}

static ALWAYS_INLINE void
pack_base16 (uint8_t const *in, uint8_t *out)
{
  uint8x16x2_t const groups = vld2q_u8 (in);
  vst1q_u8 (out, vsliq_n_u8 (groups.val[1], groups.val[0], 4));
}

/* No store interleaves five vectors, so base64's method does not work here.
   Join neighbouring values in ever wider lanes, until 64 bits hold a group as
   a little-endian number, and gather its bytes in reverse.  High bits first:

       values       000ddddd 000ccccc 000bbbbb 000aaaaa
       16 bits      ......cc cccddddd ......aa aaabbbbb
       32 bits      ........ ....aaaa abbbbbcc cccddddd  */
static ALWAYS_INLINE void
pack_base32 (uint8_t const *in, uint8_t *out)
{
  static uint8_t const order[16] = { LANES_16 (GATHER_REVERSED, 5, 8) };
  uint16x8_t const ones = vreinterpretq_u16_u8 (vld1q_u8 (in));
  uint32x4_t const twos
      = vreinterpretq_u32_u16 (vsliq_n_u16 (ones >> 8, ones, 5));
  uint64x2_t const fours
      = vreinterpretq_u64_u32 (vsliq_n_u32 (twos >> 16, twos, 10));
  uint64x2_t const eights = vsliq_n_u64 (fours >> 32, fours, 20);
  vst1q_u8 (out, vqtbl1q_u8 (vreinterpretq_u8_u64 (eights), vld1q_u8 (order)));
}

/* Pack the GROUPS groups at VALUES with PACK_STEP, each call of which takes
   VECTORS vectors of values.  */
static ALWAYS_INLINE idx_t
pack_in_steps (void (*pack_step) (uint8_t const *, uint8_t *),
               enum packing packing, int vectors, uint8_t const *values,
               idx_t groups, uint8_t *out)
{
  struct geometry const group = geometry_of (packing);
  idx_t const step = (idx_t) vectors * BLOCK;
#pragma GCC unroll 2
  for (uint8_t const *end = values + groups * group.symbols; values < end;
       values += step, out += step / group.symbols * group.bytes)
    pack_step (values, out);
  return groups;
}

static idx_t
pack (enum packing packing, uint8_t const *values, idx_t groups, uint8_t *out)
{
  switch (packing)
    {
    case PACK_BASE16:
      return pack_in_steps (pack_base16, PACK_BASE16, 2, values, groups, out);
    case PACK_BASE32:
      return pack_in_steps (pack_base32, PACK_BASE32, 1, values, groups, out);
    case PACK_BASE64:
      return pack_in_steps (pack_base64, PACK_BASE64, 4, values, groups, out);
    default:
      return portable_kernel.pack (packing, values, groups, out);
    }
}

struct kernel const neon_kernel = {
  .name = "neon",
  .prepare_writer = neon_prepare_writer,
  .prepare_lookup = prepare_lookup,
  .encode = neon_encode,
  .translate = translate,
  .translate_lines = translate_lines,
  .pack = pack,
  .find_line = neon_find_line,
  .find_ends = neon_find_ends,
  .count_byte = neon_count_byte,
  .find_needle = neon_find_needle,
  .prepare_escape = prepare_escape_shuffles,
  .prepare_unescape = prepare_keep_shuffles,
  .escape = neon_escape,
  .unescape = neon_unescape,
};
