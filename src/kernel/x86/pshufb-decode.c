/* Decode with AVX2 or SSSE3.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <stdint.h>
#include <string.h>

#include "kernel/common/lanes.h"
#include "kernel/common/shuffles.h"
#include "kernel/x86/pshufb-vector.h"

/* For translate-loop.h.  */
enum
{
  LANE_BITS = 1
};

/* Think of ASCII as 8 rows (the high nibble) of 16 columns (the low one).
   In a standard alphabet, adding one offset for each row turns a symbol into
   its value.  At most one symbol, the exception, needs an offset of its own,
   as base64's '/' does.  A row's pattern is the set of columns in which it has
   symbols, and the rows have few different patterns.  So one byte, the key,
   can say both whether a character is a symbol and which offset it needs:

       key = row_bits[row] & ~column_bits[column]

       row_bits      p p p p p e s s
       column_bits   P P P P P E 0 0

   Each pattern has one of the top five bits.  A row sets that of its own
   pattern, or all five if it is empty, and a column sets those of the patterns
   that include it.  So a symbol has none left, and any other byte has some.
   Likewise e is set in the exception's row, and E in every column but the
   exception's.  The last two bits are the slot of the row's offset.

   An alphabet with more offsets, patterns or exceptions than that needs a
   lookup in all six rows that can hold symbols, which takes twice the
   instructions.  */
enum
{
  FIRST_ROW = 2,
  ROWS = 6,
  SLOTS = 4,
  EXCEPTION_BIT = 0x04,
  FIRST_PATTERN_BIT = 0x08,
  PATTERN_BITS = 0xf8,
  PATTERNS = 5
};

/* The tables of 16 bytes in lookup->derived.  */
enum
{
  ROW_BITS,
  COLUMN_BITS,
  OFFSETS,     /* For each key of a symbol.  */
  NIBBLE,      /* The mask 15, or GCC would rebuild it in the loop.  */
  CARRY,       /* Added to a key, it sets bit 7 if a pattern bit is set.  */
  OFFSETS_FIT, /* Nonzero if the above are enough.  */
  COMPLEMENTS  /* ROWS tables: ~value for a symbol, and otherwise 0.  */
};

static_assert ((size_t) (COMPLEMENTS + ROWS) * 16
                   <= sizeof ((struct lookup *) 0)->derived,
               "the tables fit");

struct tables
{
  bool by_offset;
  vector row_bits, column_bits, offsets, nibble, carry;
  vector complements[ROWS];
};

/* If TABLES go by offset, the lanes of symbols have none of PATTERN_BITS.
   Otherwise they are the lanes that are not 0.  */
typedef struct
{
  struct tables const *tables;
  vector lanes;
} verdict;

#include "kernel/common/pack-loop.h"
#include "kernel/common/translate-loop.h"

#include "kernel/common/decode-loop.h"

/* A small set, of offsets or of patterns.  */
struct distinct
{
  int count;
  int numbers[ROWS];
};

/* Return the index of NUMBER in SET, to which it is added if it is new.  */
static int
index_in (struct distinct *set, int number)
{
  int i = 0;
  while (i < set->count && set->numbers[i] != number)
    i++;
  if (i == set->count)
    set->numbers[set->count++] = number;
  return i;
}

/* Fill in the keys and offsets.  Return false if they cannot describe the
   alphabet.  */
static bool
prepare_offsets (struct lookup *lookup)
{
  uint8_t (*derived)[16] = lookup->derived;
  struct distinct offsets = { 0 };
  struct distinct patterns = { 0 };
  int exceptions = 0;
  memset (derived[ROW_BITS], PATTERN_BITS, 16);
  memset (derived[COLUMN_BITS], EXCEPTION_BIT, 16);
  for (int row = FIRST_ROW; row < FIRST_ROW + ROWS; row++)
    {
      uint8_t const *values = &lookup->value[(idx_t) row * 16];
      int pattern = 0;
      for (int column = 0; column < 16; column++)
        pattern |= (values[column] < VALUE_LIMIT) << column;
      if (!pattern)
        continue;

      int const first = __builtin_ctz (pattern);
      int const offset = values[first] - (row * 16 + first);
      int const slot = index_in (&offsets, offset);
      int const bit = FIRST_PATTERN_BIT << index_in (&patterns, pattern);
      if (offsets.count > SLOTS || patterns.count > PATTERNS)
        return false;
      derived[ROW_BITS][row] = bit | slot;
      derived[OFFSETS][slot] = offset;
      for (int column = first; column < 16; column++)
        if (values[column] < VALUE_LIMIT)
          {
            int const own_offset = values[column] - (row * 16 + column);
            derived[COLUMN_BITS][column] |= bit;
            if (own_offset == offset)
              continue;
            exceptions++;
            derived[ROW_BITS][row] |= EXCEPTION_BIT;
            derived[COLUMN_BITS][column] &= ~EXCEPTION_BIT;
            derived[OFFSETS][EXCEPTION_BIT | slot] = own_offset;
          }
    }

  /* A column that is in five patterns would pass in an empty row too.  */
  for (int column = 0; column < 16; column++)
    if (derived[COLUMN_BITS][column] >= PATTERN_BITS)
      return false;
  return exceptions <= 1;
}

static void
prepare_lookup (struct lookup *lookup)
{
  uint8_t (*derived)[16] = lookup->derived;
  memset (derived, 0, sizeof lookup->derived);
  memset (derived[NIBBLE], 15, 16);
  memset (derived[CARRY], 0x80 - FIRST_PATTERN_BIT, 16);
  derived[OFFSETS_FIT][0] = prepare_offsets (lookup);
  for (int i = 0; i < ROWS * 16; i++)
    {
      uint8_t const value = lookup->value[FIRST_ROW * 16 + i];
      derived[COMPLEMENTS + i / 16][i % 16] = value < VALUE_LIMIT ? ~value : 0;
    }
}

static ALWAYS_INLINE struct tables
load_tables (struct lookup const *lookup, bool by_offset)
{
  struct tables tables = {
    .by_offset = by_offset,
    .row_bits = load_repeated (lookup->derived[ROW_BITS]),
    .column_bits = load_repeated (lookup->derived[COLUMN_BITS]),
    .offsets = load_repeated (lookup->derived[OFFSETS]),
    .nibble = load_repeated (lookup->derived[NIBBLE]),
    .carry = load_repeated (lookup->derived[CARRY]),
  };
  load_rows (tables.complements, ROWS,
             (char const *) &lookup->derived + COMPLEMENTS * sizeof (__m128i));
  return tables;
}

static ALWAYS_INLINE verdict
translate_block (struct tables const *tables, uint8_t const *in,
                 MAYBE_UNUSED int wanted, uint8_t *out)
{
  vector bytes = load (in);
  if (!tables->by_offset)
    {
      vector index = MM (subs_epi8) (bytes, MM (set1_epi8) (FIRST_ROW * 16));
      vector complements = look_up_rows (tables->complements, ROWS, index);
      store ((char *) out, ~complements);
      return (verdict){ tables, complements };
    }

  /* A byte beyond ASCII gets 0 for its column, and its row is empty.  */
  vector row = MM (srli_epi16) (bytes, 4) & tables->nibble;
  vector keys = ~MM (shuffle_epi8) (tables->column_bits, bytes)
                & MM (shuffle_epi8) (tables->row_bits, row);
  store ((char *) out,
         MM (add_epi8) (bytes, MM (shuffle_epi8) (tables->offsets, keys)));
  return (verdict){ tables, keys };
}

/* An OR would do for keys, but GCC regroups a long chain of those, and then
   runs out of registers.  */
static ALWAYS_INLINE verdict
both (verdict a, verdict b)
{
  if (a.tables->by_offset)
    return (verdict){ a.tables, MM (max_epu8) (a.lanes, b.lanes) };
  return (verdict){ a.tables, MM (min_epu8) (a.lanes, b.lanes) };
}

static ALWAYS_INLINE uint64_t
others (verdict found)
{
  if (found.tables->by_offset)
    return (uint32_t) MM (movemask_epi8) (
        MM (adds_epu8) (found.lanes, found.tables->carry));
  return (uint32_t) MM (movemask_epi8) (
      MM (cmpeq_epi8) (found.lanes, (vector){ 0 }));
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
  vector v = load (values);

  if (group.bits == 1)
    {
      if (packing == PACK_BASE2MSBF)
        v = shuffle (v, orders[packing]);
      int32_t bytes = MM (movemask_epi8) (MM (slli_epi16) (v, 7));
      memcpy (out, &bytes, BLOCK / 8);
      return;
    }

  v = MM (maddubs_epi16) (
      v, MM (set1_epi16) ((short) (1 << 8 | 1 << group.bits)));
  if (group.symbols >= 4)
    v = MM (madd_epi16) (v, MM (set1_epi32) (1 << 16 | 1 << 2 * group.bits));
  if (group.symbols == 8)
    v = MM (slli_epi64) (v, 4 * group.bits) | MM (srli_epi64) (v, 32);
  store_segments (out, 2 * group.bits, shuffle (v, orders[packing]));
}

/* Each segment takes three groups, one in each of its first three 32-bit
   lanes.  The digits ABCDE make FRONT * 85 + E, where FRONT is
   (A * 85 + B) * 7225 + (C * 85 + D).  */
static ALWAYS_INLINE int
pack_base85 (uint8_t const *values, uint8_t *out)
{
#define FRONT_BYTE(i, groups) ((i) < 4 * (groups) ? GATHER (i, 4, 5) : 0x80)
#define TAIL_BYTE(i, groups) \
  ((i) < 4 * (groups) && (i) % 4 == 0 ? GATHER (i, 4, 5) + 4 : 0x80)
  static uint8_t const front_bytes[] = { LANES_16 (FRONT_BYTE, 3) };
  static uint8_t const tail_bytes[] = { LANES_16 (TAIL_BYTE, 3) };
  static uint8_t const swap[] = { LANES_16 (GATHER_REVERSED, 4, 4) };

  vector digits = load_segments (values, 15);
  vector tail = shuffle (digits, tail_bytes);
  vector front
      = MM (madd_epi16) (MM (maddubs_epi16) (shuffle (digits, front_bytes),
                                             MM (set1_epi16) (1 << 8 | 85)),
                         MM (set1_epi32) (1 << 16 | 7225));
  vector number = MM (add_epi32) (times_85 (front), tail);
  store_segments (out, 12, shuffle (number, swap));

  /* Add 1 if TAIL is not 0, so that one comparison with BASE85_FRONT_MAX is
     enough.  */
  vector rounded_up
      = MM (add_epi32) (front, MM (min_epu8) (tail, MM (set1_epi32) (1)));
  unsigned too_large = MM (movemask_epi8) (
      MM (cmpgt_epi32) (rounded_up, MM (set1_epi32) (BASE85_FRONT_MAX)));
  if (!too_large)
    return BLOCK / 5;
  /* The fourth lane of each segment holds no group.  */
  int lane = __builtin_ctz (too_large) / 4;
  return lane - lane / 4;
}

static idx_t
pack (enum packing packing, uint8_t const *values, idx_t groups, uint8_t *out)
{
  RETURN_SPECIALIZED (pack_blocks, packing, values, groups, out)
}

static ALWAYS_INLINE void
splice_block (uint8_t const *in, int count, idx_t gap, uint8_t *out)
{
  vector const before
      = MM (cmpgt_epi8) (MM (set1_epi8) ((char) count), load (lane_numbers));
  store ((char *) out, select_lanes (before, load (in), load (in + gap)));
}

static idx_t
decode (struct lookup const *lookup, enum packing packing, uint8_t const *in,
        idx_t size, uint8_t *out)
{
  if (lookup->derived[OFFSETS_FIT][0])
    {
      struct tables const tables = load_tables (lookup, true);
      RETURN_SPECIALIZED (decode_run_by_strides, packing, &tables, in, size,
                          out)
    }
  struct tables const tables = load_tables (lookup, false);
  RETURN_SPECIALIZED (decode_run_by_strides, packing, &tables, in, size, out)
}

static idx_t
decode_lines (struct lookup const *lookup, enum packing packing,
              struct line_shape const *shape, uint8_t const *in, idx_t size,
              uint8_t *out)
{
  if (lookup->derived[OFFSETS_FIT][0])
    {
      struct tables const tables = load_tables (lookup, true);
      RETURN_SPECIALIZED (specialize_decode_lines, packing, &tables, shape, in,
                          size, out)
    }
  struct tables const tables = load_tables (lookup, false);
  RETURN_SPECIALIZED (specialize_decode_lines, packing, &tables, shape, in,
                      size, out)
}

struct kernel const KERNEL_FUNCTION (kernel) = {
  .name = KERNEL_NAME,
  .prepare_writer = KERNEL_FUNCTION (prepare_writer),
  .prepare_lookup = prepare_lookup,
  .encode = KERNEL_FUNCTION (encode),
  .translate = translate,
  .translate_lines = translate_lines,
  .pack = pack,
  .decode = decode,
  .decode_lines = decode_lines,
  .find_line = KERNEL_FUNCTION (find_line),
  .find_ends = KERNEL_FUNCTION (find_ends),
  .count_byte = KERNEL_FUNCTION (count_byte),
  .find_needle = KERNEL_FUNCTION (find_needle),
  .prepare_escape = prepare_escape_shuffles,
  .prepare_unescape = prepare_keep_shuffles,
  .escape = KERNEL_FUNCTION (escape),
  .unescape = KERNEL_FUNCTION (unescape),
};
