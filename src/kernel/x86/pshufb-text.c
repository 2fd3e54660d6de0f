/* Work on lines and escapes with AVX2.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/x86/pshufb.h"

#include "kernel/common/lanes.h"
#include "kernel/x86/pshufb-vector.h"

enum
{
  BLOCK = 32
};

typedef __m256i vector;

struct spelling_tables
{
  vector mark;
  vector digits;
  uint8_t const *shuffles;
};

#define KERNEL_FUNCTION(name) avx2_##name

#include "kernel/common/line-loop.h"

#include "kernel/common/escape-loop.h"
#include "kernel/common/mark-loop.h"

static ALWAYS_INLINE vector
are (vector bytes, char byte)
{
  return _mm256_cmpeq_epi8 (bytes, _mm256_set1_epi8 (byte));
}

static ALWAYS_INLINE uint64_t
lanes_equal (vector bytes, char byte)
{
  return (uint32_t) _mm256_movemask_epi8 (are (bytes, byte));
}

static ALWAYS_INLINE vector
high_nibbles (vector bytes)
{
  return _mm256_srli_epi16 (bytes, 4) & _mm256_set1_epi8 (15);
}

static ALWAYS_INLINE uint64_t
lanes_in (vector bytes, struct byte_set set)
{
  vector bits
      = _mm256_shuffle_epi8 (load_twice (set.rows), bytes)
        & _mm256_shuffle_epi8 (load_twice (row_bits), high_nibbles (bytes));
  return lanes_equal (bits, 0) ^ UINT32_MAX;
}

static ALWAYS_INLINE vector
load_nibble_table (uint8_t const *table)
{
  return load_twice (table);
}

static ALWAYS_INLINE vector
look_up_nibbles (vector table, vector bytes)
{
  return _mm256_shuffle_epi8 (table, bytes);
}

static ALWAYS_INLINE int
count_lfs (char const *p)
{
  return __builtin_popcountll (lanes_equal (load (p), '\n'))
         + __builtin_popcountll (lanes_equal (load (p + BLOCK), '\n'));
}

/* Turn a mask into lanes of all ones or zeros.  */
static ALWAYS_INLINE vector
lanes_from (uint64_t mask)
{
  vector const bits = _mm256_set1_epi64x ((int64_t) 0x8040201008040201);
  vector const copies = _mm256_shuffle_epi8 (
      _mm256_set1_epi32 ((int32_t) mask),
      _mm256_setr_epi64x (0, 0x0101010101010101, 0x0202020202020202,
                          0x0303030303030303));
  return _mm256_cmpeq_epi8 (copies & bits, bits);
}

/* Unpacking gives each byte four lanes, as shuffles.h has them.  The halves of
   spread[I] hold the bytes from 4 * I and from 16 + 4 * I on.  */
static ALWAYS_INLINE char *
put_escaped (struct spelling_tables const *tables, vector bytes,
             uint64_t plain, char *out)
{
  vector const first
      = _mm256_blendv_epi8 (tables->mark, bytes, lanes_from (plain));
  vector const high
      = _mm256_shuffle_epi8 (tables->digits, high_nibbles (bytes));
  vector const low
      = _mm256_shuffle_epi8 (tables->digits, bytes & _mm256_set1_epi8 (15));
  vector const heads[] = { _mm256_unpacklo_epi8 (first, high),
                           _mm256_unpackhi_epi8 (first, high) };
  vector const tails[]
      = { _mm256_unpacklo_epi8 (low, low), _mm256_unpackhi_epi8 (low, low) };
  vector const spread[] = { _mm256_unpacklo_epi16 (heads[0], tails[0]),
                            _mm256_unpackhi_epi16 (heads[0], tails[0]),
                            _mm256_unpacklo_epi16 (heads[1], tails[1]),
                            _mm256_unpackhi_epi16 (heads[1], tails[1]) };
#pragma GCC unroll 8
  for (int i = 0; i < 8; i++)
    {
      uint8_t const *order = tables->shuffles + (plain << 4 >> 4 * i & 0xf0);
      __m128i const half = i < 4 ? _mm256_castsi256_si128 (spread[i % 4])
                                 : _mm256_extracti128_si256 (spread[i % 4], 1);
      _mm_storeu_si128 (
          (void *) out,
          _mm_shuffle_epi8 (half, _mm_loadu_si128 ((void const *) order)));
      out += order[15];
    }
  return out;
}

/* Return the values of the hexadecimal DIGITS.  Clear in *VALID the lanes that
   are none.  */
static ALWAYS_INLINE vector
digit_values (vector digits, vector *valid)
{
  /* Bit 0 is for 0 to 9, and bit 1 for letters.  */
  static uint8_t const by_column[16] = { 1, 3, 3, 3, 3, 3, 3, 1, 1, 1 };
  static uint8_t const by_row[16] = { [3] = 1, [4] = 2, [6] = 2 };
  static int8_t const offsets[16]
      = { [3] = -'0', [4] = 10 - 'A', [6] = 10 - 'a' };

  vector const rows = high_nibbles (digits);
  *valid = _mm256_min_epu8 (
      *valid, _mm256_shuffle_epi8 (load_twice (by_column), digits)
                  & _mm256_shuffle_epi8 (load_twice (by_row), rows));
  return _mm256_add_epi8 (digits,
                          _mm256_shuffle_epi8 (load_twice (offsets), rows));
}

static ALWAYS_INLINE uint64_t
read_pairs (char const *in, char mark, vector *bytes)
{
  vector valid = _mm256_set1_epi8 (-1);
  vector const high = digit_values (load (in + 1), &valid);
  vector const low = digit_values (load (in + 2), &valid);
  vector const value
      = (_mm256_slli_epi16 (high, 4) & _mm256_set1_epi8 (-16)) | low;
  *bytes = _mm256_blendv_epi8 (load (in), value, are (load (in), mark));
  return ~lanes_equal (valid, 0);
}

static ALWAYS_INLINE char *
put_kept (struct escapes const *escapes, vector bytes, uint64_t kept,
          char *out)
{
#pragma GCC unroll 4
  for (int i = 0; i < 4; i++, kept >>= 8)
    {
      __m128i half = i < 2 ? _mm256_castsi256_si128 (bytes)
                           : _mm256_extracti128_si256 (bytes, 1);
      half = i % 2 ? _mm_srli_si128 (half, 8) : half;
      __m128i const order = _mm_loadl_epi64 (
          (void const *) (escapes->derived + 8 * (kept & 0xff)));
      _mm_storel_epi64 ((void *) out, _mm_shuffle_epi8 (half, order));
      out += __builtin_popcountll (kept & 0xff);
    }
  return out;
}

static ALWAYS_INLINE void
put_offsets (uint16_t *ends, uint64_t found, idx_t base, int usual)
{
  put_offsets_singly (ends, found, base, usual);
}

static ALWAYS_INLINE struct spelling_tables
spelling_tables_of (struct escapes const *escapes)
{
  return (struct spelling_tables){ _mm256_set1_epi8 (escapes->mark),
                                   load_twice (escapes->digits),
                                   escapes->derived };
}
