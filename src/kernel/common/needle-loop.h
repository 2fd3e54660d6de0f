/* The search for needles, and the count of bytes, that the vector kernels
   share.

   Include this after line-loop.h.  Then define the three functions that it
   declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_NEEDLE_LOOP_H
#define BASENC_KERNEL_COMMON_NEEDLE_LOOP_H

#include <stdint.h>

enum
{
  /* The main loop tests this many bytes for each branch.  */
  NEEDLE_STRIDE = 64
};

/* Return the 16 bytes at TABLE in the form that look_up_nibbles wants.  */
static ALWAYS_INLINE vector load_nibble_table (uint8_t const *table);

/* Look up the low nibble of each of BYTES in TABLE.  A byte beyond ASCII gives
   0.  */
static ALWAYS_INLINE vector look_up_nibbles (vector table, vector bytes);

/* Return the number of BYTEs in the NEEDLE_STRIDE bytes at P.  */
static ALWAYS_INLINE int count_in_stride (char byte, char const *p);

/* Return, in each lane, the bits of the needles that start at that byte of the
   block at P.  Table I says which needles can have a byte in place I, so it is
   applied to the text at P + I.  For the needle "data:", the first three give:

       p + 0      = " d a t a :      can be first      . . 1 . 1 . .
       p + 1      " d a t a : i      can be second     . . 1 . 1 . .
       p + 2      d a t a : i m      can be third      1 . 1 . . . .
                                     all of them       . . 1 . . . .  */
static ALWAYS_INLINE vector
needles_at (vector const tables[NEEDLE_SIZE], char const *p)
{
  vector found = look_up_nibbles (tables[0], load (p));
#pragma GCC unroll 8
  for (int i = 1; i < NEEDLE_SIZE; i++)
    found &= look_up_nibbles (tables[i], load (p + i));
  return found;
}

static ALWAYS_INLINE uint64_t
lanes_not_zero (vector bytes)
{
  return lanes_equal (bytes, 0) ^ UINT64_MAX >> (64 - BLOCK);
}

char const *
KERNEL_FUNCTION (find_needle) (struct needle_set const *needles, char const *p,
                               char const *end, idx_t *lfs)
{
  if (end - p < BLOCK + NEEDLE_SIZE - 1)
    return portable_find_needle (needles, p, end, lfs);

  vector tables[NEEDLE_SIZE];
#pragma GCC unroll 8
  for (int i = 0; i < NEEDLE_SIZE; i++)
    tables[i] = load_nibble_table (needles->by_nibble[i]);

  char const *const limit = end - (NEEDLE_SIZE - 1);
  idx_t count = 0;
  for (; limit - p >= NEEDLE_STRIDE; p += NEEDLE_STRIDE)
    {
      vector found = needles_at (tables, p);
#pragma GCC unroll 4
      for (int i = BLOCK; i < NEEDLE_STRIDE; i += BLOCK)
        found |= needles_at (tables, p + i);
      if (lanes_not_zero (found))
        break;
      count += count_in_stride ('\n', p);
    }

  /* Find the exact place, a block at a time.  The last block overlaps the one
     before, so as not to read past END.  */
  for (uint64_t found = 0; !found && p < limit;)
    {
      char const *block = limit - p < BLOCK ? limit - BLOCK : p;
      found = lanes_not_zero (needles_at (tables, block)) >> (p - block);
      uint64_t const line_ends
          = lanes_equal (load (block), '\n') >> (p - block);
      uint64_t const before_found = ~found & (found - 1);
      count += count_bits (line_ends & before_found, BLOCK);
      p = found ? p + __builtin_ctzll (found) : block + BLOCK;
    }
  *lfs += count;
  return p;
}

idx_t
KERNEL_FUNCTION (count_byte) (char byte, char const *p, char const *end)
{
  idx_t count = 0;
#pragma GCC unroll 2
  for (; end - p >= NEEDLE_STRIDE; p += NEEDLE_STRIDE)
    count += count_in_stride (byte, p);
  for (; (p = memchr (p, byte, end - p)); p++)
    count++;
  return count;
}

#endif
