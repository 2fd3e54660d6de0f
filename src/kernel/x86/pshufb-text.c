/* Work on lines and escapes with AVX2 or SSSE3.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <stdint.h>

#include "kernel/common/lanes.h"
#include "kernel/common/shuffles.h"
#include "kernel/x86/pshufb-vector.h"

/* Lanes of all ones or zeros.  */
typedef vector marks;

struct escape_tables
{
  vector introducer;
  vector digits; /* XORed with the introducer; see shuffles.h.  */
  void const *shuffles;
};

#include "kernel/common/line-loop.h"

#include "kernel/common/escape-loop.h"
#include "kernel/common/needle-loop.h"

static ALWAYS_INLINE marks
are (vector bytes, char byte)
{
  return MM (cmpeq_epi8) (bytes, MM (set1_epi8) (byte));
}

static ALWAYS_INLINE uint64_t
mask_of (marks lanes)
{
  return (uint32_t) MM (movemask_epi8) (lanes);
}

static ALWAYS_INLINE vector
high_nibbles (vector bytes)
{
  return MM (srli_epi16) (bytes, 4) & MM (set1_epi8) (15);
}

/* A byte beyond ASCII gets 0, which lacks the bit for its high nibble.  */
static ALWAYS_INLINE vector
rows_for (vector bytes, struct byte_set set)
{
  return MM (shuffle_epi8) (load_repeated (set.rows), bytes);
}

static ALWAYS_INLINE marks
are_in_rows (vector bytes, vector rows)
{
  vector const bit
      = MM (shuffle_epi8) (load_repeated (lane_bits), high_nibbles (bytes));
  return MM (cmpeq_epi8) (rows & bit, bit);
}

static ALWAYS_INLINE vector
load_nibble_table (uint8_t const *table)
{
  return load_repeated (table);
}

static ALWAYS_INLINE vector
look_up_nibbles (vector table, vector bytes)
{
  return MM (shuffle_epi8) (table, bytes);
}

static ALWAYS_INLINE int
count_in_stride (char byte, char const *p)
{
#ifndef BUILDING_SSSE3
  int count = 0;
#  pragma GCC unroll 4
  for (int i = 0; i < NEEDLE_STRIDE; i += BLOCK)
    count += __builtin_popcountll (lanes_equal (load (p + i), byte));
  return count;
#else
  /* There is no POPCNT.  So count in each lane, by subtracting the -1 that a
     match gives, and then add up the lanes.  */
  vector counts = { 0 };
#  pragma GCC unroll 4
  for (int i = 0; i < NEEDLE_STRIDE; i += BLOCK)
    counts = _mm_sub_epi8 (counts, are (load (p + i), byte));
  vector const sums = _mm_sad_epu8 (counts, (vector){ 0 });
  return _mm_cvtsi128_si32 (sums) + _mm_extract_epi16 (sums, 4);
#endif
}

static ALWAYS_INLINE vector
load_once (char const *in)
{
  return load (in);
}

static ALWAYS_INLINE marks
marks_of (uint64_t mask)
{
  vector const bits = MM (set1_epi64x) ((int64_t) 0x8040201008040201);
  return MM (cmpeq_epi8) (spread_bytes ((uint32_t) mask) & bits, bits);
}

/* Interleaving gives each byte the two lanes that shuffles.h describes.
   Segment S of spread[I] holds the eight bytes from 16 * S + 8 * I on.  */
static ALWAYS_INLINE char *
put_escaped (struct escape_tables const *tables, vector bytes, marks plain,
             char *out)
{
  vector const high = MM (shuffle_epi8) (tables->digits, high_nibbles (bytes));
  vector const low
      = MM (shuffle_epi8) (tables->digits, bytes & MM (set1_epi8) (15));
  vector const first = select_lanes (plain, bytes ^ tables->introducer, high);
  vector const spread[]
      = { MM (unpacklo_epi8) (first, low), MM (unpackhi_epi8) (first, low) };
  struct escape_shuffle const *rows = tables->shuffles;
  uint64_t const mask = mask_of (plain);
#pragma GCC unroll 4
  for (int i = 0; i < BLOCK / 8; i++)
    {
      struct escape_shuffle const *row = &rows[mask >> 8 * i & 0xff];
      vector const eight = repeat_segment (spread[i % 2], i / 2);
#pragma GCC unroll 2
      for (int j = 0; j < 3 * 8; j += BLOCK)
        store (out + j, MM (shuffle_epi8) (eight, load (row->order + j))
                            ^ tables->introducer);
      out += row->size;
    }
  return out;
}

/* Read each both as a decimal digit and as a letter, and take the lesser.  The
   subtraction and the addition that saturate keep a byte that is just outside
   a range from passing for one inside it.  In hexadecimal:

       digits       /  0  9  :  @  A  F  G
       decimal      ff 00 09 80 80 80 80 80
       letter       d8 d9 e2 e3 ff 0a 0f 10  */
static ALWAYS_INLINE vector
digit_values (vector digits)
{
  vector const nine_on_top
      = MM (add_epi8) (digits, MM (set1_epi8) (INT8_MAX - '9'));
  vector const decimal
      = MM (subs_epi8) (nine_on_top, MM (set1_epi8) (INT8_MAX - 9));
  vector const from_a
      = MM (sub_epi8) (digits | MM (set1_epi8) (0x20), MM (set1_epi8) ('a'));
  vector const letter = MM (adds_epu8) (from_a, MM (set1_epi8) (10));
  return MM (min_epu8) (decimal, letter);
}

static ALWAYS_INLINE vector
shift_in (vector before, vector bytes)
{
  return MM (alignr_epi8) (bytes, segments_before (before, bytes), 15);
}

static ALWAYS_INLINE marks
join_digits (vector high, vector low, marks chosen, vector *bytes)
{
  vector const top_bits = MM (set1_epi8) (-16);
  vector const value = (MM (slli_epi16) (high, 4) & top_bits) | low;
  *bytes = select_lanes (chosen, value, *bytes);
  return are ((high | low) & top_bits, 0);
}

static ALWAYS_INLINE char *
put_kept (struct escape_tables const *tables, vector bytes, uint64_t kept,
          char *out)
{
  uint8_t const(*orders)[8] = tables->shuffles;
#pragma GCC unroll 4
  for (int i = 0; i < BLOCK / 8; i++, kept >>= 8)
    {
      __m128i eight = segment (bytes, i / 2);
      eight = i % 2 ? _mm_srli_si128 (eight, 8) : eight;
      __m128i const order
          = _mm_loadl_epi64 ((void const *) orders[kept & 0xff]);
      _mm_storel_epi64 ((void *) out, _mm_shuffle_epi8 (eight, order));
      out += count_bits (kept & 0xff, 8);
    }
  return out;
}

static ALWAYS_INLINE void
put_offsets (uint16_t *ends, uint64_t found, idx_t base)
{
  put_offsets_singly (ends, found, base);
}

static ALWAYS_INLINE struct escape_tables
escape_tables_of (struct escapes const *escapes)
{
  vector const introducer = MM (set1_epi8) (escapes->introducer);
  return (struct escape_tables){ introducer,
                                 load_repeated (escapes->digits) ^ introducer,
                                 escapes->derived };
}
