/* Work on lines and escapes with AVX-512.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/x86/avx512.h"

#include <stdint.h>

#include "kernel/common/lanes.h"
#include "kernel/x86/avx512-vector.h"

enum
{
  BLOCK = 64
};

typedef __m512i vector;
typedef uint64_t marks;

struct escape_tables
{
  vector introducer;
  vector digits;
};

#define KERNEL_FUNCTION(name) avx512_##name

#include "kernel/common/line-loop.h"

#include "kernel/common/escape-loop.h"
#include "kernel/common/needle-loop.h"

static ALWAYS_INLINE marks
are (vector bytes, char byte)
{
  return _mm512_cmpeq_epi8_mask (bytes, _mm512_set1_epi8 (byte));
}

static ALWAYS_INLINE uint64_t
mask_of (marks lanes)
{
  return lanes;
}

/* Volatile, or GCC loads the block again for each use, which costs up to a
   fifth of a run.  */
static ALWAYS_INLINE vector
load_once (char const *in)
{
  typedef vector unaligned __attribute__ ((aligned (1), may_alias));
  return *(unaligned const volatile *) in;
}

static ALWAYS_INLINE marks
marks_of (uint64_t mask)
{
  return mask;
}

/* Move the lanes of BYTES that are KEPT to the front.  The variant of this
   instruction that clears the other lanes is slower on AMD, where it waits for
   the old contents of its destination register.  */
static ALWAYS_INLINE vector
compress (vector bytes, uint64_t kept)
{
  return _mm512_mask_compress_epi8 (bytes, kept, bytes);
}

/* Return the 16 bytes at TABLE in each quarter.  */
static ALWAYS_INLINE vector
load_quarters (void const *table)
{
  return _mm512_broadcast_i32x4 (_mm_loadu_si128 (table));
}

static ALWAYS_INLINE vector
rows_for (vector bytes, struct byte_set set)
{
  return _mm512_shuffle_epi8 (load_quarters (set.rows), bytes);
}

static ALWAYS_INLINE marks
are_in_rows (vector bytes, vector rows)
{
  vector const high
      = _mm512_and_si512 (_mm512_srli_epi16 (bytes, 4), _mm512_set1_epi8 (15));
  return _mm512_test_epi8_mask (
      rows, _mm512_shuffle_epi8 (load_quarters (row_bits), high));
}

static ALWAYS_INLINE vector
select_lanes (marks marked, vector chosen, vector other)
{
  return _mm512_mask_blend_epi8 (marked, other, chosen);
}

static ALWAYS_INLINE vector
load_nibble_table (uint8_t const *table)
{
  return load_quarters (table);
}

static ALWAYS_INLINE vector
look_up_nibbles (vector table, vector bytes)
{
  return _mm512_shuffle_epi8 (table, bytes);
}

static ALWAYS_INLINE int
count_in_stride (char byte, char const *p)
{
  return __builtin_popcountll (lanes_equal (load (p), byte));
}

/* Give each byte three lanes, for an introducer and two digits.  A plain byte
   takes the first and leaves the others zero.  Then drop the lanes that are
   zero:

       bytes      a     \xe9  b
       spread     a 0 0 = E 9 b 0 0
       text       a = E 9 b  */
static ALWAYS_INLINE char *
put_escaped (struct escape_tables const *tables, vector bytes, marks plain,
             char *out)
{
#define SOURCE(i, first) \
  (((first) + (i)) / 3 + (((first) + (i)) % 3 == 1) * 64)
  static uint8_t const sources[3][64] = { { LANES_64 (SOURCE, 0) },
                                          { LANES_64 (SOURCE, 64) },
                                          { LANES_64 (SOURCE, 128) } };
  static uint64_t const low_lanes[3]
      = { 0x4924924924924924, 0x2492492492492492, 0x9249249249249249 };

  /* The table has the digits four times over, so an index need not be masked
     to a nibble.  */
  vector const first = select_lanes (plain, bytes, tables->introducer);
  vector const high = _mm512_maskz_permutexvar_epi8 (
      ~plain, _mm512_srli_epi16 (bytes, 4), tables->digits);
  vector const low
      = _mm512_maskz_permutexvar_epi8 (~plain, bytes, tables->digits);
#pragma GCC unroll 3
  for (int third = 0; third < 3; third++)
    {
      vector const source = load (sources[third]);
      vector const spread = _mm512_mask_permutexvar_epi8 (
          _mm512_permutex2var_epi8 (first, source, high), low_lanes[third],
          source, low);
      out = put_kept (tables, spread, _mm512_test_epi8_mask (spread, spread),
                      out);
    }
  return out;
}

static ALWAYS_INLINE vector
digit_values (vector digits)
{
#define DIGIT_VALUE(i, first)                                 \
  ((first) == 0 && '0' <= (i) && (i) <= '9'    ? (i) - '0'    \
   : (first) && 1 <= (i) % 32 && (i) % 32 <= 6 ? (i) % 32 + 9 \
                                               : 0x80)
  static uint8_t const values[]
      = { LANES_64 (DIGIT_VALUE, 0), LANES_64 (DIGIT_VALUE, 64) };

  /* The permute ignores the top bit of a byte, so keep that.  */
  return _mm512_or_si512 (
      _mm512_permutex2var_epi8 (load (values), digits, load (values + 64)),
      _mm512_and_si512 (digits, _mm512_set1_epi8 (INT8_MIN)));
}

static ALWAYS_INLINE vector
shift_in (vector before, vector bytes)
{
  return _mm512_permutex2var_epi8 (before, load (lane_numbers + 63), bytes);
}

static ALWAYS_INLINE marks
join_digits (vector high, vector low, marks chosen, vector *bytes)
{
  vector const shifted
      = _mm512_and_si512 (_mm512_slli_epi16 (high, 4), _mm512_set1_epi8 (-16));
  *bytes = _mm512_mask_add_epi8 (*bytes, chosen, shifted, low);
  return ~_mm512_movepi8_mask (_mm512_or_si512 (high, low));
}

static ALWAYS_INLINE char *
put_kept (MAYBE_UNUSED struct escape_tables const *tables, vector bytes,
          uint64_t kept, char *out)
{
  _mm512_storeu_si512 (out, compress (bytes, kept));
  return out + __builtin_popcountll (kept);
}

static ALWAYS_INLINE void
put_offsets (uint16_t *ends, uint64_t found, idx_t base)
{
  vector const lanes = compress (load (lane_numbers), found);
  if (__builtin_expect (__builtin_popcountll (found) > 16, 0))
    put_offsets_singly (ends, found, base);
  else
    _mm256_storeu_si256 ((void *) ends,
                         _mm256_add_epi16 (_mm256_cvtepu8_epi16 (
                                               _mm512_castsi512_si128 (lanes)),
                                           _mm256_set1_epi16 ((short) base)));
}

static ALWAYS_INLINE struct escape_tables
escape_tables_of (struct escapes const *escapes)
{
  return (struct escape_tables){ _mm512_set1_epi8 (escapes->introducer),
                                 load_quarters (escapes->digits) };
}
