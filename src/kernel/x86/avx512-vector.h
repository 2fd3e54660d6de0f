/* Loads and shuffles for the AVX-512 kernel.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_X86_AVX512_VECTOR_H
#define BASENC_KERNEL_X86_AVX512_VECTOR_H

#include <stdint.h>

/* GCC 12 warns of the don't-care operands in its own intrinsics.  */
#if __GNUC__ == 12
#  pragma GCC diagnostic push
#  pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#  pragma GCC diagnostic ignored "-Wuninitialized"
#  include <immintrin.h>
#  pragma GCC diagnostic pop
#else
#  include <immintrin.h>
#endif

#include "kernel/kernel.h"

static ALWAYS_INLINE __m512i
load (void const *in)
{
  return _mm512_loadu_si512 (in);
}

/* Return at least SIZE bytes from IN.  An unaligned load of 64 bytes always
   spans two cache lines, so load only 32 where that is enough.  */
static ALWAYS_INLINE __m512i
load_at_least (void const *in, int size)
{
  return size <= 32 ? _mm512_castsi256_si512 (_mm256_loadu_si256 (in))
                    : load (in);
}

/* Likewise, store at OUT at least the first SIZE of BYTES, or else all.  */
static ALWAYS_INLINE void
store_at_least (void *out, int size, __m512i bytes)
{
  if (size <= 32)
    _mm256_storeu_si256 (out, _mm512_castsi512_si256 (bytes));
  else
    _mm512_storeu_si512 (out, bytes);
}

/* Rearrange BYTES by the 64 indices in ORDER.  */
static ALWAYS_INLINE __m512i
permute (__m512i bytes, uint8_t const *order)
{
  return _mm512_permutexvar_epi8 (load (order), bytes);
}

#endif
