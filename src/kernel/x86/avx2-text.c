/* Work on lines and escapes with AVX2.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/x86/avx2.h"

#include "kernel/lanes.h"
#include "kernel/x86/avx2-vector.h"

enum
{
  BLOCK = 32
};

typedef __m256i vector;

#include "kernel/line-loop.h"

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

char const *
avx2_find_line (struct byte_set const *starts, char const *p, char const *end)
{
  return find_line_in_blocks (starts, p, end);
}
