/* Loads and stores for the AVX2 kernel.

   AVX2 shuffles bytes only within each 128-bit half of a register, so the
   kernel treats a block as two halves that are loaded or stored apart.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_X86_PSHUFB_VECTOR_H
#define BASENC_KERNEL_X86_PSHUFB_VECTOR_H

#include <immintrin.h>

#include "kernel/kernel.h"

static ALWAYS_INLINE __m256i
load (void const *in)
{
  return _mm256_loadu_si256 (in);
}

/* Return the 16 bytes at IN in both halves.  */
static ALWAYS_INLINE __m256i
load_twice (void const *in)
{
  return _mm256_broadcastsi128_si256 (_mm_loadu_si128 (in));
}

/* Return the 16 bytes at IN and the 16 at IN + STEP.  */
static ALWAYS_INLINE __m256i
load_halves (uint8_t const *in, int step)
{
  return _mm256_loadu2_m128i ((void const *) (in + step), (void const *) in);
}

/* Store the halves of BYTES at OUT and then at OUT + STEP.  */
static ALWAYS_INLINE void
store_halves (uint8_t *out, int step, __m256i bytes)
{
  _mm_storeu_si128 ((void *) out, _mm256_castsi256_si128 (bytes));
  _mm_storeu_si128 ((void *) (out + step),
                    _mm256_extracti128_si256 (bytes, 1));
}

/* Rearrange each half of BYTES by the 16 indices in ORDER.  */
static ALWAYS_INLINE __m256i
shuffle (__m256i bytes, uint8_t const *order)
{
  return _mm256_shuffle_epi8 (bytes, load_twice (order));
}

/* Look up each byte of INDEX in a table of COUNT rows of 16.  A shuffle gives
   0 for a negative index, so with 16 taken off for each row, an index in row
   R collects rows 0 to R.  Each of ROWS is therefore its row XOR the one
   before, and all but row R cancel.  A negative index gives 0.  */
static ALWAYS_INLINE __m256i
look_up_rows (__m256i const *rows, int count, __m256i index)
{
  __m256i found = _mm256_shuffle_epi8 (rows[0], index);
#pragma GCC unroll 8
  for (int row = 1; row < count; row++)
    {
      index = _mm256_subs_epi8 (index, _mm256_set1_epi8 (16));
      found ^= _mm256_shuffle_epi8 (rows[row], index);
    }
  return found;
}

/* Fill the COUNT ROWS that look_up_rows needs from the plain TABLE.  */
static ALWAYS_INLINE void
load_rows (__m256i *rows, int count, char const *table)
{
  __m256i above = _mm256_setzero_si256 ();
#pragma GCC unroll 8
  for (int row = 0; row < count; row++, table += 16)
    {
      rows[row] = load_twice (table) ^ above;
      above = load_twice (table);
    }
}

#endif
