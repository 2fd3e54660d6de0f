/* The loops over lines that the vector kernels share.

   Before including this, define the types "vector" and "marks", the function
   "load", the constant BLOCK, which is the size of a vector, and the macro
   KERNEL_FUNCTION, which puts the kernel's prefix on a name.  After it, define
   the five functions that it declares.

   Marks say yes or no for each lane, in the form that the CPU's comparisons
   give, and combine by & | and ~.  A mask is an integer with a bit for each
   lane.  Turning one into the other is slow, except with AVX-512.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_LINE_LOOP_H
#define BASENC_KERNEL_COMMON_LINE_LOOP_H

#include <stdint.h>
#include <string.h>

#include "kernel/common/lanes.h"
#include "kernel/portable-text.h"

/* Mark each lane of BYTES that is BYTE.  */
static ALWAYS_INLINE marks are (vector bytes, char byte);

/* A test for a byte_set has two steps.  The first gives each lane the element
   of SET's rows for its low nibble.  The second marks the lanes in which that
   has the bit for the high nibble.  */
static ALWAYS_INLINE vector rows_for (vector bytes, struct byte_set set);
static ALWAYS_INLINE marks are_in_rows (vector bytes, vector rows);

static ALWAYS_INLINE uint64_t mask_of (marks);

/* For each bit that is set in FOUND, store at ENDS its number plus BASE.  This
   may store 64 offsets, however few are set.  */
static ALWAYS_INLINE void put_offsets (uint16_t *ends, uint64_t found,
                                       idx_t base);

static ALWAYS_INLINE marks
are_in (vector bytes, struct byte_set set)
{
  return are_in_rows (bytes, rows_for (bytes, set));
}

static ALWAYS_INLINE uint64_t
lanes_equal (vector bytes, char byte)
{
  return mask_of (are (bytes, byte));
}

/* Return a mask of those of the 64 bytes at P that are BYTE.  */
static ALWAYS_INLINE uint64_t
find_in_64 (char const *p, char byte)
{
  uint64_t found = 0;
#pragma GCC unroll 4
  for (int i = 0; i < 64; i += BLOCK)
    found |= lanes_equal (load (p + i), byte) << i;
  return found;
}

/* Return a mask of the bytes of the block at P that are in SET and follow an
   LF.  *LFS is the mask of the LFs in the block before, and is updated for the
   next block.  */
static ALWAYS_INLINE uint64_t
line_starts_in (char const *p, struct byte_set set, uint64_t *lfs)
{
  vector const bytes = load (p);
  uint64_t const carried = *lfs >> (BLOCK - 1);
  *lfs = lanes_equal (bytes, '\n');
  return (*lfs * 2 + carried) & mask_of (are_in (bytes, set));
}

char const *
KERNEL_FUNCTION (find_line) (struct byte_set const *starts, char const *p,
                             char const *end)
{
  if (end - p < BLOCK)
    return portable_find_line (starts, p, end);
  struct byte_set const set = *starts;
  uint64_t lfs = 0;
  uint64_t found = line_starts_in (p, set, &lfs);
  if (found)
    return p + __builtin_ctzll (found);

  /* After the first block, the loads are aligned.  */
  p += BLOCK - (uintptr_t) p % BLOCK;
  lfs = (uint64_t) (p[-1] == '\n') << (BLOCK - 1);
  for (char const *const last = end - BLOCK; p <= last; p += BLOCK)
    if ((found = line_starts_in (p, set, &lfs)))
      return p + __builtin_ctzll (found);
  return portable_find_line (starts, p - 1, end);
}

/* Do put_offsets without vectors.  The CPU could not predict a loop that ran
   once for each bit, so store four offsets at a time, even if some of them are
   junk.  */
static ALWAYS_INLINE void
put_offsets_singly (uint16_t *ends, uint64_t found, idx_t base)
{
  /* Volatile, or GCC spends longer on merging the stores than they take.  */
  uint16_t volatile *next = ends;
  do
    {
#pragma GCC unroll 4
      for (int i = 0; i < 4; i++, found &= found - 1)
        *next++
            = (uint16_t) (base + __builtin_ctzll (found | UINT64_C (1) << 63));
    }
  while (__builtin_expect (found != 0, 0));
}

idx_t
KERNEL_FUNCTION (find_ends) (char byte, char const *text, idx_t size,
                             uint16_t *ends)
{
  idx_t count = 0;
  idx_t done = 0;
  for (; size - done >= 64; done += 64)
    {
      uint64_t const found = find_in_64 (text + done, byte);
      put_offsets (ends + count, found, done);
      count += count_bits (found, 64);
    }

  char const *end = text + size;
  for (char const *p = text + done; (p = memchr (p, byte, end - p)); p++)
    ends[count++] = (uint16_t) (p - text);
  return count;
}

#endif
