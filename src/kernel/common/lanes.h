/* Constants and helpers that the vector kernels share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_LANES_H
#define BASENC_KERNEL_COMMON_LANES_H

#include <stdint.h>

#include "kernel/kernel.h"

/* LANES_N (F, ...) is the list F (0, ...), F (1, ...), up to N - 1: a
   shuffle table written as the formula that it follows.  */
#define LANES_4_FROM(i, f, ...)                     \
  f ((i), __VA_ARGS__), f (((i) + 1), __VA_ARGS__), \
      f (((i) + 2), __VA_ARGS__), f (((i) + 3), __VA_ARGS__)
#define LANES_16_FROM(i, ...)                                           \
  LANES_4_FROM ((i), __VA_ARGS__), LANES_4_FROM ((i) + 4, __VA_ARGS__), \
      LANES_4_FROM ((i) + 8, __VA_ARGS__),                              \
      LANES_4_FROM ((i) + 12, __VA_ARGS__)
#define LANES_8(...) \
  LANES_4_FROM (0, __VA_ARGS__), LANES_4_FROM (4, __VA_ARGS__)
#define LANES_16(...) LANES_16_FROM (0, __VA_ARGS__)
#define LANES_64(...)                                              \
  LANES_16_FROM (0, __VA_ARGS__), LANES_16_FROM (16, __VA_ARGS__), \
      LANES_16_FROM (32, __VA_ARGS__), LANES_16_FROM (48, __VA_ARGS__)

/* Index I of a shuffle that takes the first SIZE bytes of every STRIDE.  With
   3 and 4, the indices are 0 1 2 4 5 6 ..., or reversed, 2 1 0 6 5 4 ...  */
#define GATHER(i, size, stride) ((i) / (size) * (stride) + (i) % (size))
#define GATHER_REVERSED(i, size, stride) \
  ((i) / (size) * (stride) + ((size) -1 - (i) % (size)))

/* Symbols 2N and 2N + 1, of BITS bits each, lie in one big-endian 16-bit word
   of the input.  PAIR_BYTE puts that word in 16-bit lane N, and the pair
   starts PAIR_OFFSET bits below the top of it.  */
#define PAIR_BYTE(i, bits) ((i) / 2 * 2 * (bits) / 8 + 1 - (i) % 2)
#define PAIR_OFFSET(n, bits) (2 * (n) * (bits) % 8)

/* Loaded from element N, this is the shuffle that drops N lanes.  */
#define LANE_NUMBER(i, first) ((first) + (i))
MAYBE_UNUSED static uint8_t const lane_numbers[128]
    = { LANES_64 (LANE_NUMBER, 0), LANES_64 (LANE_NUMBER, 64) };

/* For each high nibble, its bit in a byte_set; 0 for those beyond ASCII.  */
#define ROW_BIT(i, rows) ((i) < (rows) ? 1 << (i) % 8 : 0)
MAYBE_UNUSED static uint8_t const row_bits[16] = { LANES_16 (ROW_BIT, 8) };

/* For each lane, its bit in a byte of a mask.  */
MAYBE_UNUSED static uint8_t const lane_bits[16] = { LANES_16 (ROW_BIT, 16) };

/* Return the number of ones in MASK, which has at most WIDTH bits.  */
static ALWAYS_INLINE int
count_bits (uint64_t mask, MAYBE_UNUSED int width)
{
#ifdef BUILDING_SSSE3
  /* Without POPCNT, the compiler's builtin would be a call to a library.  */
#  define ONES_IN_NIBBLE(n) ((n) - (n) / 2 - (n) / 4 - (n) / 8)
#  define ONES(i, first)                   \
    (ONES_IN_NIBBLE (((first) + (i)) % 16) \
     + ONES_IN_NIBBLE (((first) + (i)) / 16))
  static uint8_t const ones[256]
      = { LANES_64 (ONES, 0), LANES_64 (ONES, 64), LANES_64 (ONES, 128),
          LANES_64 (ONES, 192) };
  int count = 0;
#  pragma GCC unroll 8
  for (int shift = 0; shift < width; shift += 8)
    count += ones[mask >> shift & 0xff];
  return count;
#else
  return __builtin_popcountll (mask);
#endif
}

/* Vectors cannot divide, but X / D is (X * RECIPROCAL_D) >> SHIFT_D.  For 85
   that holds if X < 85 * 85, and for 7225, which is 85 * 85, for any X of 32
   bits.  */
#define RECIPROCAL_85 49345
#define SHIFT_85 22
#define RECIPROCAL_7225 2434904643U
#define SHIFT_7225 44

/* A base-85 group is FRONT * 85 + TAIL, where TAIL is its last digit.  85
   divides UINT32_MAX, so a group fits in 32 bits if FRONT is less than this,
   or is equal and TAIL is 0.  */
#define BASE85_FRONT_MAX (UINT32_MAX / 85)

#endif
