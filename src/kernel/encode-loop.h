/* The encoding loop that the vector kernels share.

   Before including this, define the types "vector" and "struct tables".
   After it, define the four functions that it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_ENCODE_LOOP_H
#define BASENC_KERNEL_ENCODE_LOOP_H

#include "kernel/kernel.h"
#include "kernel/lanes.h"

/* Loaded from element N, this is the shuffle that drops N lanes.  */
#define LANE_NUMBER(i, first) ((first) + (i))
static uint8_t const lane_numbers[128]
    = { LANES_64 (LANE_NUMBER, 0), LANES_64 (LANE_NUMBER, 64) };

/* Load what encode_block needs, so that it stays in registers.  */
static ALWAYS_INLINE struct tables load_tables (enum packing,
                                                char const *symbol);

/* Return the symbols of as many groups at IN as fit in a vector.
   This may read sizeof (vector) bytes.  */
static ALWAYS_INLINE vector encode_block (enum packing, struct tables const *,
                                          uint8_t const *in);

static ALWAYS_INLINE void store (char *out, vector symbols);

/* Return SYMBOLS without its first COUNT lanes, which may be all of them.
   The lanes that come free at the end may hold anything.  */
static ALWAYS_INLINE vector drop_lanes (vector symbols, int count);

/* The 'encode' of a kernel.  A block is stored whole.  Where a line ends in
   it, the line end and the rest of the block are stored over it, so any width
   works, whether or not it is a multiple of the group:

       store          A B C D E F G H
       line end       A B C \n. F G H
       store rest     A B C \nD E F G H  */
static ALWAYS_INLINE idx_t
encode_blocks (enum packing packing, struct writer *writer, uint8_t const *in,
               idx_t size)
{
  struct geometry const group = geometry_of (packing);
  int const groups = (int) sizeof (vector) / group.symbols;
  int const block_symbols = groups * group.symbols;
  int const block_bytes = groups * group.bytes;
  struct tables const tables = load_tables (packing, writer->symbol);
  struct wrap wrap = writer->wrap;
  char *out = writer->out;

  idx_t used = 0;
  for (; used <= size - (idx_t) sizeof (vector); used += block_bytes)
    {
      vector symbols = encode_block (packing, &tables, in + used);
      store (out, symbols);
      for (; wrap.room <= block_symbols; wrap.room += wrap.width)
        {
          store (wrap_put_eol (&wrap, out + wrap.room),
                 drop_lanes (symbols, (int) wrap.room));
          out += wrap.eol_size;
        }
      wrap.room -= block_symbols;
      out += block_symbols;
    }

  writer->wrap.room = wrap.room;
  writer->out = out;
  return used;
}

#endif
