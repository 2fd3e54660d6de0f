/* The encoding loops that the x86 kernels share.

   They take a stride of several blocks at a time, with no test between the
   blocks, and leave what does not suit that to encode_blocks.  Include this in
   place of encode-loop.h.  It defines encode_block from the two functions that
   it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_ENCODE_STRIDE_LOOP_H
#define BASENC_KERNEL_COMMON_ENCODE_STRIDE_LOOP_H

#include <stdint.h>

#include "kernel/common/encode-loop.h"

enum
{
  /* The blocks in a stride of text that has no line ends.  */
  ENDLESS_STRIDE = 4,
  /* The most blocks in any stride: a line of MIME in vectors of 16.  */
  STRIDE_MAX = 5
};

/* Return the values of as many groups at IN as fit in a vector.  This may read
   sizeof (vector) bytes, and if MAY_LOOK_BACK, those of the block before.  */
static ALWAYS_INLINE vector split_block (enum packing, uint8_t const *in,
                                         bool may_look_back);

/* Return the symbols for VALUES.  */
static ALWAYS_INLINE vector spell (enum packing, struct tables const *,
                                   vector values);

static ALWAYS_INLINE vector
encode_block (enum packing packing, struct tables const *tables,
              uint8_t const *in)
{
  return spell (packing, tables, split_block (packing, in, false));
}

/* Return the bytes that make SYMBOLS symbols, which are whole groups.  */
static ALWAYS_INLINE idx_t
bytes_for (enum packing packing, size_t symbols)
{
  struct geometry const group = geometry_of (packing);
  return (idx_t) (symbols / group.symbols * group.bytes);
}

static ALWAYS_INLINE int
symbols_in_block (enum packing packing)
{
  int const symbols = geometry_of (packing).symbols;
  return (int) sizeof (vector) / symbols * symbols;
}

/* Return the bytes that a stride of BLOCKS blocks may read.  */
static ALWAYS_INLINE idx_t
reach_of (enum packing packing, int blocks)
{
  return (blocks - 1) * bytes_for (packing, symbols_in_block (packing))
         + (idx_t) sizeof (vector);
}

/* Write at OUT the symbols of the BLOCKS blocks at IN.  Spelling a block must
   wait for its split, so split them all before spelling any.  That gives
   the CPU other work to do meanwhile.  */
static ALWAYS_INLINE void
put_stride (enum packing packing, struct tables const *tables, int blocks,
            uint8_t const *in, char *out)
{
  int const symbols = symbols_in_block (packing);
  vector values[STRIDE_MAX];
#pragma GCC unroll 8
  for (int i = 0; i < blocks; i++, in += bytes_for (packing, symbols))
    values[i] = split_block (packing, in, i > 0);
#pragma GCC unroll 8
  for (int i = 0; i < blocks; i++, out += symbols)
    store (out, spell (packing, tables, values[i]));
}

/* Encode strides from *IN on, for a line that never ends.  Move *IN past them,
   and return the end of their text.  */
static ALWAYS_INLINE char *
put_endless (enum packing packing, struct tables const *tables,
             struct wrap *wrap, uint8_t const **in, uint8_t const *end,
             char *out)
{
  int const symbols = ENDLESS_STRIDE * symbols_in_block (packing);
  char const *const start = out;
  for (; end - *in >= reach_of (packing, ENDLESS_STRIDE);
       *in += bytes_for (packing, symbols), out += symbols)
    put_stride (packing, tables, ENDLESS_STRIDE, *in, out);
  wrap->room -= out - start;
  return out;
}

static ALWAYS_INLINE int
blocks_in_line (enum packing packing, int width)
{
  return (width - 1) / symbols_in_block (packing) + 1;
}

/* Does WRAP make lines of WIDTH that put_lines can write?  The width, and what
   is left of the current line, must be whole groups.  A line must also fit in
   a stride, and fill enough of it to be worth it.  */
static ALWAYS_INLINE bool
suits_lines (enum packing packing, int width, struct wrap const *wrap)
{
  int const group = geometry_of (packing).symbols;
  int const made
      = blocks_in_line (packing, width) * symbols_in_block (packing);
  return width % group == 0 && blocks_in_line (packing, width) <= STRIDE_MAX
         && made - width <= width / 3 && wrap->width == width
         && wrap->room % group == 0;
}

/* Like put_endless, but a stride is a line of WIDTH.  Its surplus symbols
   are overwritten, and made again as part of the next:

       first stride   A B C D E F G H
       line end       A B C D E F $ .
       next stride    A B C D E F $ G H I J K L M N  */
static ALWAYS_INLINE char *
put_lines (enum packing packing, struct tables const *tables, int width,
           struct wrap *wrap, uint8_t const **in, uint8_t const *end,
           char *out)
{
  int const blocks = blocks_in_line (packing, width);
  struct wrap line = *wrap;
  for (; end - *in >= reach_of (packing, blocks); line.room = width)
    {
      put_stride (packing, tables, blocks, *in, out);
      *in += bytes_for (packing, line.room);
      out = wrap_put_eol (&line, out + line.room);
    }
  wrap->room = line.room;
  return out;
}

/* The 'encode' of a kernel.  Strides pay only at a constant width, so
   among lines only those of MIME and PEM get them.  */
static ALWAYS_INLINE char *
encode_strides (enum packing packing, struct tables const *tables,
                struct writer *writer, uint8_t const *in, idx_t size,
                char *out)
{
  struct wrap *wrap = &writer->wrap;
  uint8_t const *const end = in + size;
  if (wrap->width == INT64_MAX)
    out = put_endless (packing, tables, wrap, &in, end, out);
  else if (suits_lines (packing, MIME_WIDTH, wrap))
    out = put_lines (packing, tables, MIME_WIDTH, wrap, &in, end, out);
  else if (suits_lines (packing, PEM_WIDTH, wrap))
    out = put_lines (packing, tables, PEM_WIDTH, wrap, &in, end, out);
  return encode_blocks (packing, tables, writer, in, end - in, out);
}

#endif
