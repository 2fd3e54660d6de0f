/* The encoding loops that the x86 kernels share.

   They take a stride of several blocks at a time, with no test between the
   blocks, and leave what does not suit that to encode_blocks.  Include this in
   place of encode-loop.h.  It declares three more functions for the kernel to
   define, and makes encode_block from the first two.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_ENCODE_STRIDE_LOOP_H
#define BASENC_KERNEL_COMMON_ENCODE_STRIDE_LOOP_H

#include <stdint.h>

#include "kernel/common/encode-loop.h"

enum
{
  /* The blocks in a stride of text that has no line ends.  */
  ENDLESS_BLOCKS = 4,
  /* The most blocks that are split but not yet spelt.  */
  BLOCKS_AHEAD = 4,
  /* The most blocks in any stride: two lines of MIME, in vectors of 16.  */
  STRIDE_BLOCKS_MAX = (2 * MIME_WIDTH + 15) / 16
};

/* Return the values of as many groups at IN as fit in a vector.  This may read
   sizeof (vector) bytes, and if MAY_LOOK_BACK, those of the block before.  */
static ALWAYS_INLINE vector split_block (enum packing, uint8_t const *in,
                                         bool may_look_back);

/* Return the symbols for VALUES.  */
static ALWAYS_INLINE vector spell (enum packing, struct tables const *,
                                   vector values);

/* Store at OUT at least the first SIZE of BYTES.  A SIZE beyond a vector means
   all of them.  */
/* NOLINTNEXTLINE(readability-*-declaration*): avx512-vector.h has it too.  */
static ALWAYS_INLINE void store_at_least (void *out, int size, vector bytes);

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

/* Return the blocks in a stride of SIZE symbols.  */
static ALWAYS_INLINE int
blocks_in (enum packing packing, int size)
{
  return (size - 1) / symbols_in_block (packing) + 1;
}

/* Return the bytes that a stride of SIZE symbols may read.  */
static ALWAYS_INLINE idx_t
reach_of (enum packing packing, int size)
{
  idx_t const step = bytes_for (packing, symbols_in_block (packing));
  return (blocks_in (packing, size) - 1) * step + (idx_t) sizeof (vector);
}

/* Write at OUT at least SIZE symbols for the bytes at IN, with those line ends
   of WRAP that come before the last block.  If its room is a constant, they
   cost no test.

   Spelling a block must wait for its split, so split as many ahead as stay in
   registers.  That gives the CPU other work to do meanwhile.  */
static ALWAYS_INLINE void
put_stride (enum packing packing, struct tables const *tables, int size,
            struct wrap wrap, uint8_t const *in, char *out)
{
  int const symbols = symbols_in_block (packing);
  int const last = blocks_in (packing, size) - 1;
  vector values[STRIDE_BLOCKS_MAX];
#pragma GCC unroll 16
  for (int i = -BLOCKS_AHEAD; i < last; i++)
    {
      int const ahead = i + BLOCKS_AHEAD;
      if (i >= 0)
        out = put_block (&wrap, out, spell (packing, tables, values[i]),
                         symbols);
      if (ahead <= last)
        values[ahead] = split_block (
            packing, in + ahead * bytes_for (packing, symbols), ahead > 0);
    }
  store_at_least (out, size - last * symbols,
                  spell (packing, tables, values[last]));
}

/* Encode strides from *IN on, for a line that never ends.  Move *IN past them,
   and return the end of their text.  */
static ALWAYS_INLINE char *
put_endless (enum packing packing, struct tables const *tables,
             struct wrap *wrap, uint8_t const **in, uint8_t const *end,
             char *out)
{
  int const symbols = ENDLESS_BLOCKS * symbols_in_block (packing);
  char const *const start = out;
  for (; end - *in >= reach_of (packing, symbols);
       *in += bytes_for (packing, symbols), out += symbols)
    put_stride (packing, tables, symbols, (struct wrap){ .room = INT64_MAX },
                *in, out);
  wrap->room -= out - start;
  return out;
}

/* Does WRAP make lines of WIDTH that put_lines can write?  The current line or
   the next must end with a whole group.  */
static ALWAYS_INLINE bool
suits_lines (enum packing packing, int width, struct wrap const *wrap)
{
  int const group = geometry_of (packing).symbols;
  return lines_in_stride (packing, width) && wrap->width == width
         && (wrap->room % group == 0 || (wrap->room + width) % group == 0);
}

/* Write at OUT the rest of the current line of WRAP, and the next line too if
   the first ends inside a group.  Move *IN past their bytes, and return the
   end of their text.  That takes one stride of SIZE symbols.  Its surplus is
   overwritten, and made again as part of the next:

       first stride   A B C D E F G H
       line end       A B C D E F $ .
       next stride    A B C D E F $ G H I J K L M N  */
static ALWAYS_INLINE char *
put_to_line_end (enum packing packing, struct tables const *tables, int size,
                 struct wrap wrap, uint8_t const **in, char *out)
{
  bool const two = wrap.room % geometry_of (packing).symbols != 0;
  int64_t const count = wrap.room + (two ? wrap.width : 0);
  put_stride (packing, tables, size, wrap, *in, out);
  *in += bytes_for (packing, count);
  return wrap_put_eol (&wrap, out + count + (two ? wrap.eol_size : 0));
}

/* Like put_endless, but a stride is one or two lines of WIDTH.  Only the first
   may start inside a line, so the loop advances by a constant.  */
static ALWAYS_INLINE char *
put_lines (enum packing packing, struct tables const *tables, int width,
           struct wrap *wrap, uint8_t const **in, uint8_t const *end,
           char *out)
{
  int const size = lines_in_stride (packing, width) * width;
  idx_t const reach = reach_of (packing, size);
  if (end - *in < reach)
    return out;

  out = put_to_line_end (packing, tables, size, *wrap, in, out);

  /* A copy can stay in registers, since no store through OUT can change it. */
  struct wrap copy = *wrap;
  copy.room = copy.width = width;
  while (end - *in >= reach)
    out = put_to_line_end (packing, tables, size, copy, in, out);
  wrap->room = width;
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
