/* The loops over lines that the vector kernels share.

   Before including this, define the type "vector", its function "load", and
   the constant BLOCK, the bytes in one.  After it, define the two functions
   that it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_LINE_LOOP_H
#define BASENC_KERNEL_LINE_LOOP_H

#include "kernel/portable.h"

/* Return a bit for each lane of BYTES that is BYTE, or that is in SET.  */
static ALWAYS_INLINE uint64_t lanes_equal (vector bytes, char byte);
static ALWAYS_INLINE uint64_t lanes_in (vector bytes, struct byte_set set);

/* The 'find_line' of a kernel.  */
static ALWAYS_INLINE char const *
find_line_in_blocks (struct byte_set const *starts, char const *p,
                     char const *end)
{
  struct byte_set const set = *starts;
  for (; end - p > BLOCK; p += BLOCK)
    {
      uint64_t found
          = lanes_equal (load (p), '\n') & lanes_in (load (p + 1), set);
      if (found)
        return p + 1 + __builtin_ctzll (found);
    }
  return portable_find_line (starts, p, end);
}

#endif
