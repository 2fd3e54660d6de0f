/* Encode with AVX-512 VBMI.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/x86/avx512.h"

#include <stdint.h>

#include "kernel/common/lanes.h"
#include "kernel/x86/avx512-vector.h"

typedef __m512i vector;

struct tables
{
  vector alphabet[2];
};

#include "kernel/common/encode-stride-loop.h"

/* Return the values for a block of the bytes at IN.  Each 64-bit lane gets the
   bytes for 8 symbols, as a big-endian number.  A multishift, which takes 8
   bits from any place in a lane, then puts each value at the bottom of a byte.
   The bits above it do no harm, because the alphabet repeats.  In base32:

       lane         aaaaabbb bbcccccd ddddeeee efffffgg ggghhhhh ........
       values       ...aaaaa aaabbbbb bbbccccc cccddddd dddeeeee ...  */
static ALWAYS_INLINE vector
split_bits (enum packing packing, uint8_t const *in)
{
#define SOURCE(i, bits) ((i) / 8 * (bits) + 7 - (i) % 8)
#define MSB_FIRST(i, bits) (64 - ((i) % 8 + 1) * (bits))
#define LSB_FIRST(i, bits) (56 + (i) % 8 * (bits))
#define SPLIT(shift, bits)                                  \
  {                                                         \
    { LANES_64 (SOURCE, bits) }, { LANES_64 (shift, bits) } \
  }
  static struct
  {
    uint8_t order[64], shifts[64];
  } const splits[] = {
    [PACK_BASE2LSBF] = SPLIT (LSB_FIRST, 1),
    [PACK_BASE2MSBF] = SPLIT (MSB_FIRST, 1),
    [PACK_BASE16] = SPLIT (MSB_FIRST, 4),
    [PACK_BASE32] = SPLIT (MSB_FIRST, 5),
    [PACK_BASE64] = SPLIT (MSB_FIRST, 6),
  };

  vector bytes = load_at_least (in, 8 * geometry_of (packing).bits);
  return _mm512_multishift_epi64_epi8 (load (splits[packing].shifts),
                                       permute (bytes, splits[packing].order));
}

/* Divide each 32-bit lane of *NUMBER by 85 * 85, and return the remainders
   in the low 16 bits of the lanes.  */
static ALWAYS_INLINE vector
divide_by_7225 (vector *number)
{
  vector const reciprocal = _mm512_set1_epi64 (RECIPROCAL_7225);
  vector even = _mm512_mul_epu32 (*number, reciprocal);
  vector odd = _mm512_mul_epu32 (_mm512_srli_epi64 (*number, 32), reciprocal);
  vector high
      = _mm512_mask_blend_epi32 (0xaaaa, _mm512_srli_epi64 (even, 32), odd);
  vector quotient = _mm512_srli_epi32 (high, SHIFT_7225 - 32);
  vector remainder = _mm512_sub_epi16 (
      *number, _mm512_mullo_epi16 (quotient, _mm512_set1_epi32 (7225)));
  *number = quotient;
  return remainder;
}

/* Each 32-bit lane makes the five digits ABCDE of a group, and a permute of
   two registers lines up twelve groups.

       number   A . . .    A . . .    ...
       rest     B C D E    B C D E    ...  */
static ALWAYS_INLINE vector
split_base85 (uint8_t const *in)
{
#define DIGIT(i, rest) ((i) % 5 ? (rest) + GATHER (i, 5, 4) - 1 : (i) / 5 * 4)
  static uint8_t const swap[] = { LANES_64 (GATHER_REVERSED, 4, 4) };
  static uint8_t const digits[] = { LANES_64 (DIGIT, 64) };

  vector number = permute (load (in), swap);
  vector de = divide_by_7225 (&number);
  vector bc = divide_by_7225 (&number);
  vector pairs
      = _mm512_mask_blend_epi16 (0xaaaaaaaa, bc, _mm512_slli_epi32 (de, 16));
  vector bd = _mm512_srli_epi16 (
      _mm512_mulhi_epu16 (pairs, _mm512_set1_epi16 ((short) RECIPROCAL_85)),
      SHIFT_85 - 16);
  vector ce = _mm512_sub_epi16 (
      pairs, _mm512_mullo_epi16 (bd, _mm512_set1_epi16 (85)));
  vector rest = _mm512_or_si512 (bd, _mm512_slli_epi16 (ce, 8));
  return _mm512_permutex2var_epi8 (number, load (digits), rest);
}

static ALWAYS_INLINE vector
split_block (enum packing packing, uint8_t const *in,
             MAYBE_UNUSED bool may_look_back)
{
  return packing == PACK_BASE85 ? split_base85 (in) : split_bits (packing, in);
}

static ALWAYS_INLINE vector
spell (enum packing packing, struct tables const *tables, vector values)
{
  if (packing == PACK_BASE85)
    return _mm512_permutex2var_epi8 (tables->alphabet[0], values,
                                     tables->alphabet[1]);
  return _mm512_permutexvar_epi8 (values, tables->alphabet[0]);
}

static ALWAYS_INLINE void
store (char *out, vector symbols)
{
  _mm512_storeu_si512 (out, symbols);
}

static ALWAYS_INLINE vector
drop_lanes (vector symbols, int count)
{
  return permute (symbols, lane_numbers + count);
}

char *
avx512_encode (struct writer *writer, uint8_t const *in, idx_t size, char *out)
{
  struct tables const tables
      = { { load (writer->symbol), load (writer->symbol + 64) } };
  RETURN_SPECIALIZED (encode_strides, writer->packing, &tables, writer, in,
                      size, out)
}
