/* Decode with AVX2.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/x86/pshufb.h"

#include "kernel/common/lanes.h"
#include "kernel/common/shuffles.h"
#include "kernel/x86/pshufb-vector.h"

/* Think of ASCII as 8 rows (the high nibble) of 16 columns (the low one).
   In a standard alphabet, the symbols of a row differ from their values by
   one offset, with at most one stray, such as base64's '/'.  That takes half
   the instructions of a lookup in all six rows that can hold symbols.  */
enum
{
  BLOCK = 32,
  LANE_BITS = 1,
  FIRST_ROW = 2,
  ROWS = 6
};

/* The contents of lookup->derived.  */
enum
{
  SYMBOL_ROWS, /* For each column, a bit for each row with a symbol.  */
  OFFSETS,     /* For each row.  Row 0 holds the stray's.  */
  STRAY,       /* In all 16 bytes; 0 if there is none.  */
  ROW_BITS,    /* For each row, its bit.  */
  NIBBLE,      /* 15s: GCC would remake a constant for every line.  */
  OFFSETS_FIT, /* Nonzero if the above are enough.  */
  COMPLEMENTS  /* ROWS rows: the complement of each value; 0 if none.  */
};

/* Nonzero in the lanes that are symbols.  */
typedef __m256i verdict;

struct tables
{
  bool by_offset;
  __m256i symbol_rows, offsets, stray, row_bits, nibble;
  __m256i complements[ROWS];
};

#include "kernel/common/pack-loop.h"
#include "kernel/common/translate-loop.h"

static void
prepare_lookup (struct lookup *lookup)
{
  uint8_t (*derived)[16] = lookup->derived;
  memset (derived, 0, sizeof lookup->derived);
  memset (derived[NIBBLE], 15, sizeof derived[NIBBLE]);
  int strays = 0;
  for (int row = FIRST_ROW; row < FIRST_ROW + ROWS; row++)
    for (int column = 0, symbols = 0; column < 16; column++)
      {
        int byte = row * 16 + column;
        uint8_t value = lookup->value[byte];
        if (value >= VALUE_LIMIT)
          continue;
        derived[ROW_BITS][row] = 1 << row;
        derived[SYMBOL_ROWS][column] |= 1 << row;
        derived[COMPLEMENTS + row - FIRST_ROW][column] = ~value;

        uint8_t offset = value - byte;
        if (symbols++ == 0)
          derived[OFFSETS][row] = offset;
        else if (offset != derived[OFFSETS][row])
          {
            strays++;
            derived[OFFSETS][0] = offset;
            memset (derived[STRAY], byte, sizeof derived[STRAY]);
          }
      }
  derived[OFFSETS_FIT][0] = strays <= 1;
}

static ALWAYS_INLINE struct tables
load_tables (struct lookup const *lookup, bool by_offset)
{
  struct tables tables = {
    .by_offset = by_offset,
    .symbol_rows = load_twice (lookup->derived[SYMBOL_ROWS]),
    .offsets = load_twice (lookup->derived[OFFSETS]),
    .stray = load_twice (lookup->derived[STRAY]),
    .row_bits = load_twice (lookup->derived[ROW_BITS]),
    .nibble = load_twice (lookup->derived[NIBBLE]),
  };
  load_rows (tables.complements, ROWS,
             (char const *) &lookup->derived + COMPLEMENTS * sizeof (__m128i));
  return tables;
}

static ALWAYS_INLINE verdict
translate_block (struct tables const *tables, uint8_t const *in,
                 MAYBE_UNUSED int wanted, uint8_t *out)
{
  __m256i bytes = load (in);
  if (!tables->by_offset)
    {
      __m256i index
          = _mm256_subs_epi8 (bytes, _mm256_set1_epi8 (FIRST_ROW * 16));
      __m256i complements = look_up_rows (tables->complements, ROWS, index);
      _mm256_storeu_si256 ((void *) out, ~complements);
      return complements;
    }

  __m256i row = _mm256_srli_epi16 (bytes, 4) & tables->nibble;
  __m256i slot
      = _mm256_andnot_si256 (_mm256_cmpeq_epi8 (bytes, tables->stray), row);
  _mm256_storeu_si256 (
      (void *) out,
      _mm256_add_epi8 (bytes, _mm256_shuffle_epi8 (tables->offsets, slot)));
  return _mm256_shuffle_epi8 (tables->symbol_rows, bytes)
         & _mm256_shuffle_epi8 (tables->row_bits, row);
}

static ALWAYS_INLINE verdict
both (verdict a, verdict b)
{
  return _mm256_min_epu8 (a, b);
}

static ALWAYS_INLINE uint64_t
others (verdict lanes)
{
  return (uint32_t) _mm256_movemask_epi8 (
      _mm256_cmpeq_epi8 (lanes, _mm256_setzero_si256 ()));
}

static idx_t
translate (struct lookup const *lookup, uint8_t const *in, idx_t size,
           uint8_t *out)
{
  if (lookup->derived[OFFSETS_FIT][0])
    {
      struct tables const tables = load_tables (lookup, true);
      return translate_run (&tables, lookup, in, size, out);
    }
  struct tables const tables = load_tables (lookup, false);
  return translate_run (&tables, lookup, in, size, out);
}

static idx_t
translate_lines (struct lookup const *lookup, struct line_shape const *shape,
                 uint8_t const *in, idx_t size, uint8_t *out)
{
  if (lookup->derived[OFFSETS_FIT][0])
    {
      struct tables const tables = load_tables (lookup, true);
      return translate_shaped (&tables, shape, in, size, out);
    }
  struct tables const tables = load_tables (lookup, false);
  return translate_shaped (&tables, shape, in, size, out);
}

/* Join neighbouring values until a lane holds a group, as a little-endian
   number, and gather its bytes in reverse.  In base64, in memory order:

       values       00aaaaaa 00bbbbbb 00cccccc 00dddddd
       16 bits      aabbbbbb 0000aaaa ccdddddd 0000cccc
       32 bits      ccdddddd bbbbcccc aaaaaabb 00000000
       bytes        aaaaaabb bbbbcccc ccdddddd  */
static ALWAYS_INLINE void
pack_bits (enum packing packing, uint8_t const *values, uint8_t *out)
{
  static uint8_t const orders[][16] = {
    [PACK_BASE2MSBF] = { LANES_16 (GATHER_REVERSED, 8, 8) },
    [PACK_BASE16] = { LANES_16 (GATHER_REVERSED, 1, 2) },
    [PACK_BASE32] = { LANES_16 (GATHER_REVERSED, 5, 8) },
    [PACK_BASE64] = { LANES_16 (GATHER_REVERSED, 3, 4) },
  };
  struct geometry const group = geometry_of (packing);
  __m256i v = load (values);

  if (group.bits == 1)
    {
      if (packing == PACK_BASE2MSBF)
        v = shuffle (v, orders[packing]);
      int32_t bytes = _mm256_movemask_epi8 (_mm256_slli_epi16 (v, 7));
      memcpy (out, &bytes, sizeof bytes);
      return;
    }

  v = _mm256_maddubs_epi16 (
      v, _mm256_set1_epi16 ((short) (1 << 8 | 1 << group.bits)));
  if (group.symbols >= 4)
    v = _mm256_madd_epi16 (v,
                           _mm256_set1_epi32 (1 << 16 | 1 << 2 * group.bits));
  if (group.symbols == 8)
    v = _mm256_slli_epi64 (v, 4 * group.bits) | _mm256_srli_epi64 (v, 32);
  store_halves (out, 2 * group.bits, shuffle (v, orders[packing]));
}

/* Each half takes three groups ABCDE, one in each 32-bit lane:
   ((A * 85 + B) * 7225 + (C * 85 + D)) * 85 + E.  */
static ALWAYS_INLINE int
pack_base85 (uint8_t const *values, uint8_t *out)
{
#define HEAD_BYTE(i, groups) ((i) < 4 * (groups) ? GATHER (i, 4, 5) : 0x80)
#define TAIL_BYTE(i, groups) \
  ((i) < 4 * (groups) && (i) % 4 == 0 ? GATHER (i, 4, 5) + 4 : 0x80)
  static uint8_t const head_bytes[] = { LANES_16 (HEAD_BYTE, 3) };
  static uint8_t const tail_bytes[] = { LANES_16 (TAIL_BYTE, 3) };
  static uint8_t const swap[] = { LANES_16 (GATHER_REVERSED, 4, 4) };

  __m256i digits = load_halves (values, 15);
  __m256i tail = shuffle (digits, tail_bytes);
  __m256i head = _mm256_madd_epi16 (
      _mm256_maddubs_epi16 (shuffle (digits, head_bytes),
                            _mm256_set1_epi16 (1 << 8 | 85)),
      _mm256_set1_epi32 (1 << 16 | 7225));
  __m256i number = _mm256_add_epi32 (
      _mm256_mullo_epi32 (head, _mm256_set1_epi32 (85)), tail);
  store_halves (out, 12, shuffle (number, swap));

  __m256i rounded_up
      = _mm256_add_epi32 (head, _mm256_min_epu8 (tail, _mm256_set1_epi32 (1)));
  unsigned too_large = _mm256_movemask_epi8 (
      _mm256_cmpgt_epi32 (rounded_up, _mm256_set1_epi32 (BASE85_HEAD_MAX)));
  if (!too_large)
    return BLOCK / 5;
  int lane = __builtin_ctz (too_large) / 4;
  return lane - lane / 4;
}

static idx_t
pack (enum packing packing, uint8_t const *values, idx_t groups, uint8_t *out)
{
  RETURN_SPECIALIZED (pack_blocks, packing, values, groups, out)
}

struct kernel const avx2_kernel = {
  .name = "avx2",
  .prepare_writer = avx2_prepare_writer,
  .prepare_lookup = prepare_lookup,
  .encode = avx2_encode,
  .translate = translate,
  .translate_lines = translate_lines,
  .pack = pack,
  .find_line = avx2_find_line,
  .find_ends = avx2_find_ends,
  .find_mark = avx2_find_mark,
  .prepare_escape = prepare_escape_shuffles,
  .prepare_unescape = prepare_keep_shuffles,
  .escape = avx2_escape,
  .unescape = avx2_unescape,
};
