/* Stand in for the compiler's header, so that any CPU can run the AVX-512
   kernel.  SIMDe implements the intrinsics in plain C.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_TESTS_CORE_EMULATION_IMMINTRIN_H
#define BASENC_TESTS_CORE_EMULATION_IMMINTRIN_H

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

/* SIMDe 0.7.4 gets this alias wrong, and lacks the others.  */
#undef _mm512_madd_epi16
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#undef _mm512_mulhi_epu16
#define _mm512_mulhi_epu16 emulated_mulhi_epu16

static inline simde__m512i
emulated_mulhi_epu16 (simde__m512i a, simde__m512i b)
{
  simde__m512i_private x = simde__m512i_to_private (a);
  simde__m512i_private y = simde__m512i_to_private (b);
  for (int i = 0; i < 32; i++)
    {
      /* Volatile, or GCC 12 vectorizes this wrongly on i686.  */
      uint32_t volatile product = (uint32_t) x.u16[i] * y.u16[i];
      x.u16[i] = product >> 16;
    }
  return simde__m512i_from_private (x);
}

#undef _mm512_mask_compress_epi8
#define _mm512_mask_compress_epi8 emulated_mask_compress_epi8

static inline simde__m512i
emulated_mask_compress_epi8 (simde__m512i rest, uint64_t kept, simde__m512i a)
{
  simde__m512i_private x = simde__m512i_to_private (a);
  simde__m512i_private y = simde__m512i_to_private (rest);
  for (int i = 0, count = 0; i < 64; i++)
    if (kept >> i & 1)
      y.u8[count++] = x.u8[i];
  return simde__m512i_from_private (y);
}

#endif
