/* The encoding loop that all kernels share.

   Before including this, define the types "vector" and "struct tables", which
   holds what should stay in registers.  After it, define the three functions
   that it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_ENCODE_LOOP_H
#define BASENC_KERNEL_COMMON_ENCODE_LOOP_H

#include <stdint.h>
#include <string.h>

#include "kernel/kernel.h"
#include "minmax.h"

/* Return the symbols of as many groups at IN as fit in a vector.
   This may read sizeof (vector) bytes.  */
static ALWAYS_INLINE vector encode_block (enum packing, struct tables const *,
                                          uint8_t const *in);

/* NOLINTBEGIN(readability-*-declaration*): pshufb-vector.h has these too.  */
static ALWAYS_INLINE void store (char *out, vector symbols);

/* Return SYMBOLS without its first COUNT lanes: at least one, and perhaps
   all.  The last COUNT lanes of the result may hold anything.  */
static ALWAYS_INLINE vector drop_lanes (vector symbols, int count);
/* NOLINTEND(readability-*-declaration*) */

/* Write the first COUNT of SYMBOLS at OUT, and return their end.  The block
   is stored whole.  Where a line ends in it, the line end and the rest of the
   block are stored over it, so a width need not be a multiple of the group:

       store          A B C D E F G H
       line end       A B C $ . F G H
       store rest     A B C $ D E F G H

   Here $ is the line end, and the dot is a spare byte stored with it.  */
static ALWAYS_INLINE char *
put_block (struct wrap *wrap, char *out, vector symbols, idx_t count)
{
  store (out, symbols);
  for (; __builtin_expect (wrap->room <= count, 0); wrap->room += wrap->width)
    {
      store (wrap_put_eol (wrap, out + wrap->room),
             drop_lanes (symbols, (int) wrap->room));
      out += wrap->eol_size;
    }
  wrap->room -= count;
  return out + count;
}

/* The 'encode' of a kernel, for any width and size.  */
static ALWAYS_INLINE char *
encode_blocks (enum packing packing, struct tables const *tables,
               struct writer *writer, uint8_t const *in, idx_t size, char *out)
{
  struct geometry const group = geometry_of (packing);
  idx_t const groups = (idx_t) sizeof (vector) / group.symbols;
  idx_t const block_symbols = groups * group.symbols;
  idx_t const block_bytes = groups * group.bytes;
  struct wrap wrap = writer->wrap;

  idx_t used = 0;
  for (; used <= size - (idx_t) sizeof (vector); used += block_bytes)
    out = put_block (&wrap, out, encode_block (packing, tables, in + used),
                     block_symbols);

  /* Encode the rest from a copy, so as not to read past the input.  */
  uint8_t rest[2 * sizeof (vector)] = { 0 };
  memcpy (rest, in + used, size - used);
  idx_t left = ((size - used) * group.symbols + group.bytes - 1) / group.bytes;
  for (in = rest; left > 0; left -= block_symbols, in += block_bytes)
    out = put_block (&wrap, out, encode_block (packing, tables, in),
                     MIN (left, block_symbols));

  writer->wrap.room = wrap.room;
  return out;
}

#endif
