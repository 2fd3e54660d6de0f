/* Decode with NEON.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/arm/neon.h"

#include <arm_neon.h>

#include "kernel/common/lanes.h"
#include "kernel/common/shuffles.h"

enum
{
  BLOCK = 16,
  LANE_BITS = 4
};

/* The top bit is set in the lanes that are not symbols.  */
typedef uint8x16_t verdict;

/* The lookup table for the bytes 32 to 95 and 96 to 127.  */
struct tables
{
  uint8x16x4_t low;
  uint8x16x2_t high;
};

#include "kernel/common/pack-loop.h"
#include "kernel/common/translate-loop.h"

static ALWAYS_INLINE struct tables
load_tables (struct lookup const *lookup)
{
  return (struct tables){ vld1q_u8_x4 (lookup->value + 32),
                          vld1q_u8_x2 (lookup->value + 96) };
}

static ALWAYS_INLINE verdict
translate_block (struct tables const *tables, uint8_t const *in,
                 MAYBE_UNUSED int wanted, uint8_t *out)
{
  /* An index outside its table leaves the lane as it was.  */
  uint8x16_t bytes = vld1q_u8 (in);
  uint8x16_t values = vdupq_n_u8 (VALUE_LIMIT);
  values = vqtbx4q_u8 (values, tables->low, bytes - 32);
  values = vqtbx2q_u8 (values, tables->high, bytes - 96);
  vst1q_u8 (out, values);
  return values;
}

static ALWAYS_INLINE verdict
both (verdict a, verdict b)
{
  return a | b;
}

/* A narrowing shift turns each lane into 4 bits of a word.  */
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
  struct tables const tables = load_tables (lookup);
  return translate_run (&tables, lookup, in, size, out);
}

static idx_t
translate_lines (struct lookup const *lookup, struct line_shape const *shape,
                 uint8_t const *in, idx_t size, uint8_t *out)
{
  struct tables const tables = load_tables (lookup);
  return translate_shaped (&tables, shape, in, size, out);
}

/* Join the halves of ever wider lanes until a lane holds a group, and gather
   its bytes in reverse.  The first value is in the low half.  In base64,
   high bits first:

       values       00dddddd 00cccccc 00bbbbbb 00aaaaaa
       16 bits      0000cccc ccdddddd 0000aaaa aabbbbbb
       32 bits      00000000 aaaaaabb bbbbcccc ccdddddd  */
static ALWAYS_INLINE void
pack_bits (enum packing packing, uint8_t const *values, uint8_t *out)
{
  static uint8_t const orders[][16] = {
    [PACK_BASE16] = { LANES_16 (GATHER_REVERSED, 1, 2) },
    [PACK_BASE32] = { LANES_16 (GATHER_REVERSED, 5, 8) },
    [PACK_BASE64] = { LANES_16 (GATHER_REVERSED, 3, 4) },
  };
  struct geometry const group = geometry_of (packing);

  uint16x8_t twos = vreinterpretq_u16_u8 (vld1q_u8 (values));
  twos = (twos & 0xff) << group.bits | twos >> 8;
  uint32x4_t fours = vreinterpretq_u32_u16 (twos);
  if (group.symbols >= 4)
    fours = (fours & 0xffff) << 2 * group.bits | fours >> 16;
  uint64x2_t eights = vreinterpretq_u64_u32 (fours);
  if (group.symbols == 8)
    eights = eights << 4 * group.bits | eights >> 32;
  vst1q_u8 (out, vqtbl1q_u8 (vreinterpretq_u8_u64 (eights),
                             vld1q_u8 (orders[packing])));
}

static ALWAYS_INLINE int
pack_base85 (uint8_t const *values, uint8_t *out)
{
  return (int) portable_kernel.pack (PACK_BASE85, values, BLOCK / 5, out);
}

static idx_t
pack (enum packing packing, uint8_t const *values, idx_t groups, uint8_t *out)
{
  if (geometry_of (packing).bits < 4)
    return portable_kernel.pack (packing, values, groups, out);
  RETURN_SPECIALIZED (pack_blocks, packing, values, groups, out)
}

struct kernel const neon_kernel = {
  .name = "neon",
  .encode = neon_encode,
  .translate = translate,
  .translate_lines = translate_lines,
  .pack = pack,
  .find_line = neon_find_line,
  .find_ends = neon_find_ends,
  .find_mark = neon_find_mark,
  .prepare_escape = prepare_escape_shuffles,
  .prepare_unescape = prepare_keep_shuffles,
  .escape = neon_escape,
  .unescape = neon_unescape,
};
