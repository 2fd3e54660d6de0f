/* Work on lines and escapes with AVX-512.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/x86/avx512.h"

#include "kernel/lanes.h"
#include "kernel/x86/avx512-vector.h"

enum
{
  BLOCK = 64
};

typedef __m512i vector;

#include "kernel/line-loop.h"

static ALWAYS_INLINE uint64_t
lanes_equal (vector bytes, char byte)
{
  return _mm512_cmpeq_epi8_mask (bytes, _mm512_set1_epi8 (byte));
}

/* Return the 16 bytes at TABLE in each quarter.  */
static ALWAYS_INLINE vector
load_quarters (void const *table)
{
  return _mm512_broadcast_i32x4 (_mm_loadu_si128 (table));
}

static ALWAYS_INLINE uint64_t
lanes_in (vector bytes, struct byte_set set)
{
  vector row
      = _mm512_and_si512 (_mm512_srli_epi16 (bytes, 4), _mm512_set1_epi8 (15));
  return _mm512_test_epi8_mask (
      _mm512_shuffle_epi8 (load_quarters (set.rows), bytes),
      _mm512_shuffle_epi8 (load_quarters (row_bits), row));
}

char const *
avx512_find_line (struct byte_set const *starts, char const *p,
                  char const *end)
{
  return find_line_in_blocks (starts, p, end);
}
