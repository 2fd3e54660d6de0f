/* Decode with AVX-512 VBMI.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/x86/avx512.h"

#include <stdint.h>
#include <string.h>

#include "kernel/common/lanes.h"
#include "kernel/x86/avx512-vector.h"

enum
{
  BLOCK = 64,
  LANE_BITS = 1
};

/* The top bit is set in the lanes that are not symbols.  */
typedef __m512i verdict;

/* The ASCII half of the lookup table.  */
struct tables
{
  __m512i low, high;
};

#include "kernel/common/pack-loop.h"
#include "kernel/common/translate-loop.h"

#include "kernel/common/decode-loop.h"

static ALWAYS_INLINE struct tables
load_tables (struct lookup const *lookup)
{
  return (struct tables){ load (lookup->value), load (lookup->value + 64) };
}

static ALWAYS_INLINE verdict
translate_block (struct tables const *tables, uint8_t const *in, int wanted,
                 uint8_t *out)
{
  __m512i bytes = load_at_least (in, wanted);
  __m512i values = _mm512_permutex2var_epi8 (tables->low, bytes, tables->high);
  store_at_least (out, wanted, values);
  /* The permute ignores the top bit of a byte, so test that too.  */
  return _mm512_or_si512 (values, bytes);
}

static ALWAYS_INLINE verdict
both (verdict a, verdict b)
{
  return _mm512_or_si512 (a, b);
}

static ALWAYS_INLINE uint64_t
others (verdict lanes)
{
  return _mm512_movepi8_mask (lanes);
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

/* Join neighbouring values until a lane holds a group, as a little-endian
   number, and gather its bytes in reverse.  In base32, high bits first:

       16 bits      000000aa aaabbbbb
       32 bits      00000000 0000aaaa abbbbbcc cccddddd
       64 bits      ... aaaaabbb bbcccccd ddddeeee efffffgg ggghhhhh  */
static ALWAYS_INLINE void
pack_bits (enum packing packing, uint8_t const *values, uint8_t *out)
{
  static uint8_t const orders[][64] = {
    [PACK_BASE2MSBF] = { LANES_64 (GATHER_REVERSED, 8, 8) },
    [PACK_BASE16] = { LANES_64 (GATHER_REVERSED, 1, 2) },
    [PACK_BASE32] = { LANES_64 (GATHER_REVERSED, 5, 8) },
    [PACK_BASE64] = { LANES_64 (GATHER_REVERSED, 3, 4) },
  };
  struct geometry const group = geometry_of (packing);
  __m512i v = load (values);

  if (group.bits == 1)
    {
      if (packing == PACK_BASE2MSBF)
        v = permute (v, orders[packing]);
      uint64_t bytes = _mm512_movepi8_mask (_mm512_slli_epi16 (v, 7));
      memcpy (out, &bytes, sizeof bytes);
      return;
    }

  v = _mm512_maddubs_epi16 (
      v, _mm512_set1_epi16 ((short) (1 << 8 | 1 << group.bits)));
  if (group.symbols >= 4)
    v = _mm512_madd_epi16 (v,
                           _mm512_set1_epi32 (1 << 16 | 1 << 2 * group.bits));
  if (group.symbols == 8)
    v = _mm512_or_si512 (_mm512_slli_epi64 (v, 20), _mm512_srli_epi64 (v, 32));
  store_at_least (out, 8 * group.bits, permute (v, orders[packing]));
}

/* Each 32-bit lane takes a group.  The digits ABCDE make FRONT * 85 + E, where
   FRONT is (A * 85 + B) * 7225 + (C * 85 + D).  */
static ALWAYS_INLINE int
pack_base85 (uint8_t const *values, uint8_t *out)
{
#define DIGIT(i, first) (GATHER (i, 4, 5) + (first))
  static uint8_t const front_bytes[] = { LANES_64 (DIGIT, 0) };
  static uint8_t const tail_bytes[] = { LANES_64 (DIGIT, 4) };
  static uint8_t const swap[] = { LANES_64 (GATHER_REVERSED, 4, 4) };

  __m512i digits = load (values);
  __m512i tail = _mm512_and_si512 (permute (digits, tail_bytes),
                                   _mm512_set1_epi32 (255));
  __m512i front = _mm512_madd_epi16 (
      _mm512_maddubs_epi16 (permute (digits, front_bytes),
                            _mm512_set1_epi16 (1 << 8 | 85)),
      _mm512_set1_epi32 (1 << 16 | 7225));
  __m512i number = _mm512_add_epi32 (
      _mm512_mullo_epi32 (front, _mm512_set1_epi32 (85)), tail);
  _mm512_storeu_si512 (out, permute (number, swap));

  __m512i rounded_up = _mm512_add_epi32 (
      front, _mm512_min_epu8 (tail, _mm512_set1_epi32 (1)));
  unsigned too_large = _mm512_cmpgt_epi32_mask (
      rounded_up, _mm512_set1_epi32 (BASE85_FRONT_MAX));
  return __builtin_ctz (too_large | 1U << BLOCK / 5);
}

static idx_t
pack (enum packing packing, uint8_t const *values, idx_t groups, uint8_t *out)
{
  RETURN_SPECIALIZED (pack_blocks, packing, values, groups, out)
}

static ALWAYS_INLINE void
splice_block (uint8_t const *in, int count, idx_t gap, uint8_t *out)
{
  _mm512_storeu_si512 (out,
                       _mm512_mask_blend_epi8 (UINT64_MAX << count, load (in),
                                               load (in + gap)));
}

static idx_t
decode (struct lookup const *lookup, enum packing packing, uint8_t const *in,
        idx_t size, uint8_t *out)
{
  struct tables const tables = load_tables (lookup);
  RETURN_SPECIALIZED (decode_run_by_strides, packing, &tables, in, size, out)
}

static idx_t
decode_lines (struct lookup const *lookup, enum packing packing,
              struct line_shape const *shape, uint8_t const *in, idx_t size,
              uint8_t *out)
{
  struct tables const tables = load_tables (lookup);
  RETURN_SPECIALIZED (specialize_decode_lines, packing, &tables, shape, in,
                      size, out)
}

struct kernel const avx512_kernel = {
  .name = "avx512",
  .encode = avx512_encode,
  .translate = translate,
  .translate_lines = translate_lines,
  .pack = pack,
  .decode = decode,
  .decode_lines = decode_lines,
  .find_line = avx512_find_line,
  .find_ends = avx512_find_ends,
  .count_byte = avx512_count_byte,
  .find_needle = avx512_find_needle,
  .escape = avx512_escape,
  .unescape = avx512_unescape,
};
