/* The vector operations of the AVX2 and SSSE3 kernels.  This is for SSSE3 if
   BUILDING_SSSE3 is defined, and otherwise for AVX2.

   PSHUFB moves bytes only within a segment of 16.  An SSSE3 vector is one
   segment.  An AVX2 vector is two, which get the same shuffles and tables,
   and are loaded or stored apart where the data needs that.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_X86_PSHUFB_VECTOR_H
#define BASENC_KERNEL_X86_PSHUFB_VECTOR_H

#include <immintrin.h>
#include <stdint.h>

#include "kernel/common/lanes.h"
#include "kernel/kernel.h"

/* MM (add_epi8) is the intrinsic of that name for the kernel's width.  */
#ifdef BUILDING_SSSE3
typedef __m128i vector;
#  define MM(name) _mm_##name
#  define KERNEL_NAME "ssse3"
#  define KERNEL_FUNCTION(name) ssse3_##name
#else
typedef __m256i vector;
#  define MM(name) _mm256_##name
#  define KERNEL_NAME "avx2"
#  define KERNEL_FUNCTION(name) avx2_##name
#endif

enum
{
  BLOCK = sizeof (vector),
  SEGMENTS = BLOCK / 16
};

/* The members of 'struct kernel' that are shared between the files.  */
void KERNEL_FUNCTION (prepare_writer) (struct writer *);
block_encoder KERNEL_FUNCTION (encode);
line_finder KERNEL_FUNCTION (find_line);
end_finder KERNEL_FUNCTION (find_ends);
byte_counter KERNEL_FUNCTION (count_byte);
needle_finder KERNEL_FUNCTION (find_needle);
escaper KERNEL_FUNCTION (escape);
unescaper KERNEL_FUNCTION (unescape);

/* Each of these is defined below for each width.  */

static ALWAYS_INLINE vector load (void const *in);
static ALWAYS_INLINE void store (char *out, vector bytes);

/* Return the 16 bytes at IN in every segment.  */
static ALWAYS_INLINE vector load_repeated (void const *in);

/* Return a vector whose segment I is the 16 bytes at IN + I * STEP.  */
static ALWAYS_INLINE vector load_segments (uint8_t const *in, int step);

/* Like shuffle (load_segments (IN, STEP), ORDER), but with one load,
   which may start 16 - STEP bytes before IN.  The first segment gets only STEP
   bytes, so what it takes from beyond those may be anything.  */
static ALWAYS_INLINE vector shuffle_astride (uint8_t const *in, int step,
                                             uint8_t const *order);

/* Return segment I of BYTES.  */
static ALWAYS_INLINE __m128i segment (vector bytes, int i);

/* Return segment I of BYTES in every segment.  */
static ALWAYS_INLINE vector repeat_segment (vector bytes, int i);

/* Return the last segment of BEFORE, and then all but the last of BYTES.  */
static ALWAYS_INLINE vector segments_before (vector before, vector bytes);

/* Return BYTES without its first COUNT lanes.  The last COUNT lanes of the
   result may hold anything.  */
static ALWAYS_INLINE vector drop_lanes (vector bytes, int count);

/* Return the lanes of CHOSEN where MASK is all ones, and those of OTHER where
   it is zero.  */
static ALWAYS_INLINE vector select_lanes (vector mask, vector chosen,
                                          vector other);

/* Return the low 16 bits of each 32-bit lane of LOW, below the low 16 bits of
   the same lane of HIGH.  */
static ALWAYS_INLINE vector join_low_16 (vector low, vector high);

/* Return the high 32 bits of each 64-bit lane of LOW, below the high 32 bits
   of the same lane of HIGH.  */
static ALWAYS_INLINE vector join_high_32 (vector low, vector high);

/* Multiply each 32-bit lane by 85, and keep the low 32 bits.  */
static ALWAYS_INLINE vector times_85 (vector numbers);

#ifdef BUILDING_SSSE3

static ALWAYS_INLINE vector
load (void const *in)
{
  return _mm_loadu_si128 (in);
}

static ALWAYS_INLINE void
store (char *out, vector bytes)
{
  _mm_storeu_si128 ((void *) out, bytes);
}

static ALWAYS_INLINE vector
load_repeated (void const *in)
{
  return load (in);
}

static ALWAYS_INLINE vector
load_segments (uint8_t const *in, MAYBE_UNUSED int step)
{
  return load (in);
}

static ALWAYS_INLINE vector
shuffle_astride (uint8_t const *in, MAYBE_UNUSED int step,
                 uint8_t const *order)
{
  return _mm_shuffle_epi8 (load (in), load (order));
}

static ALWAYS_INLINE __m128i
segment (vector bytes, MAYBE_UNUSED int i)
{
  return bytes;
}

static ALWAYS_INLINE vector
repeat_segment (vector bytes, MAYBE_UNUSED int i)
{
  return bytes;
}

static ALWAYS_INLINE vector
segments_before (vector before, MAYBE_UNUSED vector bytes)
{
  return before;
}

static ALWAYS_INLINE vector
drop_lanes (vector bytes, int count)
{
  return _mm_shuffle_epi8 (bytes, load (lane_numbers + count));
}

static ALWAYS_INLINE vector
select_lanes (vector mask, vector chosen, vector other)
{
  return (mask & chosen) | (~mask & other);
}

static ALWAYS_INLINE vector
join_low_16 (vector low, vector high)
{
  return (low & _mm_set1_epi32 (0xffff)) | _mm_slli_epi32 (high, 16);
}

static ALWAYS_INLINE vector
join_high_32 (vector low, vector high)
{
  return _mm_srli_epi64 (low, 32) | (high & _mm_set_epi32 (-1, 0, -1, 0));
}

/* SSSE3 cannot multiply 32-bit lanes, but 85 is (4 + 1) * (16 + 1).  */
static ALWAYS_INLINE vector
times_85 (vector numbers)
{
  vector const times_5 = _mm_add_epi32 (_mm_slli_epi32 (numbers, 2), numbers);
  return _mm_add_epi32 (_mm_slli_epi32 (times_5, 4), times_5);
}

#else

static ALWAYS_INLINE vector
load (void const *in)
{
  return _mm256_loadu_si256 (in);
}

static ALWAYS_INLINE void
store (char *out, vector bytes)
{
  _mm256_storeu_si256 ((void *) out, bytes);
}

static ALWAYS_INLINE vector
load_repeated (void const *in)
{
  return _mm256_broadcastsi128_si256 (_mm_loadu_si128 (in));
}

static ALWAYS_INLINE vector
load_segments (uint8_t const *in, int step)
{
  return _mm256_loadu2_m128i ((void const *) (in + step), (void const *) in);
}

/* The load puts IN + STEP at the start of the second segment, so the bytes for
   the first are at its end.  With a STEP of 12, and a letter for 4 bytes:

       segments     . A B C   D E F .  */
static ALWAYS_INLINE vector
shuffle_astride (uint8_t const *in, int step, uint8_t const *order)
{
  int const back = 16 - step;
  vector const skipped
      = _mm256_setr_m128i (_mm_set1_epi8 ((char) back), _mm_setzero_si128 ());
  return _mm256_shuffle_epi8 (
      load (in - back), _mm256_add_epi8 (load_repeated (order), skipped));
}

static ALWAYS_INLINE __m128i
segment (vector bytes, int i)
{
  return i == 0 ? _mm256_castsi256_si128 (bytes)
                : _mm256_extracti128_si256 (bytes, 1);
}

static ALWAYS_INLINE vector
repeat_segment (vector bytes, int i)
{
  return i == 0 ? _mm256_inserti128_si256 (bytes, segment (bytes, 0), 1)
                : _mm256_permute2x128_si256 (bytes, bytes, 0x11);
}

static ALWAYS_INLINE vector
segments_before (vector before, vector bytes)
{
  return _mm256_permute2x128_si256 (before, bytes, 0x21);
}

/* PSHUFB cannot move a byte from the high segment to the low one.  So shuffle
   a copy of the high segment too, and use that where the index is 16 or more.
   The shift puts that bit of the index on top, where the blend tests it.  */
static ALWAYS_INLINE vector
drop_lanes (vector bytes, int count)
{
  vector const index = load (lane_numbers + count);
  vector const high = repeat_segment (bytes, 1);
  return _mm256_blendv_epi8 (_mm256_shuffle_epi8 (bytes, index),
                             _mm256_shuffle_epi8 (high, index),
                             _mm256_slli_epi16 (index, 3));
}

static ALWAYS_INLINE vector
select_lanes (vector mask, vector chosen, vector other)
{
  return _mm256_blendv_epi8 (other, chosen, mask);
}

static ALWAYS_INLINE vector
join_low_16 (vector low, vector high)
{
  return _mm256_blend_epi16 (low, _mm256_slli_epi32 (high, 16), 0xaa);
}

static ALWAYS_INLINE vector
join_high_32 (vector low, vector high)
{
  return _mm256_blend_epi32 (_mm256_srli_epi64 (low, 32), high, 0xaa);
}

static ALWAYS_INLINE vector
times_85 (vector numbers)
{
  return _mm256_mullo_epi32 (numbers, _mm256_set1_epi32 (85));
}

#endif

/* Store segment I of BYTES at OUT + I * STEP, in order.  */
static ALWAYS_INLINE void
store_segments (uint8_t *out, int step, vector bytes)
{
#pragma GCC unroll 2
  for (int i = 0; i < SEGMENTS; i++, out += step)
    _mm_storeu_si128 ((void *) out, segment (bytes, i));
}

/* Rearrange each segment of BYTES by the 16 indices in ORDER.  */
static ALWAYS_INLINE vector
shuffle (vector bytes, uint8_t const *order)
{
  return MM (shuffle_epi8) (bytes, load_repeated (order));
}

/* Return a vector whose lane I has byte I / 8 of BITS, counting from the least
   significant.  So there is a lane for each bit.  */
static ALWAYS_INLINE vector
spread_bytes (uint32_t bits)
{
  static uint64_t const order[]
      = { 0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303 };
  return MM (shuffle_epi8) (MM (set1_epi32) ((int32_t) bits), load (order));
}

/* Look up each byte of INDEX in a table of COUNT rows of 16 bytes.  A negative
   index gives 0.

   A shuffle looks in one row, by the low nibble, and gives 0 for a negative
   index.  Taking 16 off the index for each row makes an index in row R hit
   rows 0 to R, and the hits are XORed.  So ROWS holds the differences between
   the rows, which load_rows makes, and all but row R cancel:

       ROWS           A    A^B   B^C
       index  5       A     0     0      gives A
       index 21       A    A^B    0      gives B
       index 37       A    A^B   B^C     gives C  */
static ALWAYS_INLINE vector
look_up_rows (vector const *rows, int count, vector index)
{
  vector found = MM (shuffle_epi8) (rows[0], index);
#pragma GCC unroll 8
  for (int row = 1; row < count; row++)
    {
      index = MM (subs_epi8) (index, MM (set1_epi8) (16));
      found ^= MM (shuffle_epi8) (rows[row], index);
    }
  return found;
}

/* Fill the COUNT ROWS that look_up_rows needs from the plain TABLE.  */
static ALWAYS_INLINE void
load_rows (vector *rows, int count, char const *table)
{
  vector above = { 0 };
#pragma GCC unroll 8
  for (int row = 0; row < count; row++, table += 16)
    {
      rows[row] = load_repeated (table) ^ above;
      above = load_repeated (table);
    }
}

#endif
