/* The loops over escapes that the vector kernels share.

   Include this after line-loop.h, and after defining "struct escape_tables",
   which holds what should stay in registers.  Then define the four functions
   that it declares.  A mask has a bit for each lane.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_ESCAPE_LOOP_H
#define BASENC_KERNEL_COMMON_ESCAPE_LOOP_H

#include <stdint.h>
#include <string.h>

#include "kernel/common/soft-breaks.h"

#define ALL_LANES (UINT64_MAX >> (64 - BLOCK))

static ALWAYS_INLINE struct escape_tables
escape_tables_of (struct escapes const *);

/* Write BYTES at OUT, escaping those whose bits in the mask PLAIN are clear.
   Return the end.  This may write 3 * BLOCK + 16 bytes.  */
static ALWAYS_INLINE char *put_escaped (struct escape_tables const *,
                                        vector bytes, uint64_t plain,
                                        char *out);

/* Return a mask of the bytes of the block at IN that are followed by two
   hexadecimal digits.  Store the block in *BYTES, with each INTRODUCER
   replaced by the value of the digits after it.  */
static ALWAYS_INLINE uint64_t read_pairs (char const *in, char introducer,
                                          vector *bytes);

/* Write at OUT those of BYTES whose bits in the mask KEPT are set, and return
   their end.  This may write BLOCK bytes.  */
static ALWAYS_INLINE char *put_kept (struct escapes const *, vector bytes,
                                     uint64_t kept, char *out);

static ALWAYS_INLINE uint64_t
blank_lanes (vector bytes)
{
  return lanes_equal (bytes, ' ') | lanes_equal (bytes, '\t');
}

/* Return a mask of the places in the block at IN where a line end starts.  It
   is LF if EOL_SIZE is 1, and CR LF if that is 2.  */
static ALWAYS_INLINE uint64_t
eol_lanes (char const *in, int eol_size)
{
  uint64_t lfs = lanes_equal (load (in + eol_size - 1), '\n');
  return eol_size == 1 ? lfs : lfs & lanes_equal (load (in), '\r');
}

/* Escape the bytes of the block at IN that are not in SET, and any blank that
   ends a line.  This reads 2 bytes past the block.  Line ends of EOL_SIZE are
   kept, or none if that is 0.  *CARRY is 1 if the block before ended between a
   CR and its LF, and is updated for the next block.  */
static ALWAYS_INLINE char *
escape_block (int eol_size, struct escape_tables const *tables,
              struct byte_set set, char const *in, uint64_t *carry, char *out)
{
  vector const bytes = load (in);
  uint64_t plain = lanes_in (bytes, set);
  if (eol_size)
    plain &= ~(blank_lanes (bytes) & eol_lanes (in + 1, eol_size));
  if (eol_size == 2)
    {
      uint64_t breaks = eol_lanes (in, eol_size);
      plain |= (breaks | breaks << 1 | *carry) & ALL_LANES;
      *carry = breaks >> (BLOCK - 1);
    }
  return put_escaped (tables, bytes, plain, out);
}

static ALWAYS_INLINE char *
escape_blocks (int eol_size, struct escape_tables const *tables,
               struct byte_set set, char const *in, idx_t size, char *out)
{
  uint64_t carry = 0;
  if (eol_size == 1)
    byte_set_add (&set, "\n");
  for (; size >= BLOCK + 2; in += BLOCK, size -= BLOCK)
    out = escape_block (eol_size, tables, set, in, &carry, out);

  /* Escape the rest from a copy, so as not to read past the input.  The copy
     is filled up with 'a', which is never escaped.  After the loop, -SIZE of
     those have been written, so take them off.  */
  char rest[3 * BLOCK];
  memset (rest, 'a', sizeof rest);
  memcpy (rest, in, size);
  for (in = rest; size > 0; in += BLOCK, size -= BLOCK)
    out = escape_block (eol_size, tables, set, in, &carry, out);
  return out + size;
}

char *
KERNEL_FUNCTION (escape) (struct escapes *escapes, char const *in, idx_t size,
                          char *out)
{
  struct escape_tables const tables = escape_tables_of (escapes);
  struct escaped escaped;
  struct byte_set const set = escapes->plain;
  int const eol_size = escapes->hard_breaks ? escapes->wrap.eol_size : 0;
  bool const wraps = escapes->wrap.width < INT64_MAX;
  char *const text = wraps ? escaped.text + ESCAPED_MARGIN : out;
  char *const end
      = eol_size == 0   ? escape_blocks (0, &tables, set, in, size, text)
        : eol_size == 1 ? escape_blocks (1, &tables, set, in, size, text)
                        : escape_blocks (2, &tables, set, in, size, text);
  if (!wraps)
    return out + (end - text);
  idx_t breaks = find_ends_in_blocks ('\n', text, end - text, escaped.ends, 2);
  return break_lines (escapes, text, end - text, escaped.ends, breaks, out);
}

/* Decode a block at a time: replace the introducer of each escape with its
   byte, and drop the digits and the soft breaks.  Looking 2 bytes ahead shows
   what each introducer starts.  If that runs into the next block, CARRY is the
   mask of the lanes to drop there.

       text       a = E 9 b = \r\nc
       pairs      . 1 . . . . . . .
       soft       . . . . . 1 . . .
       dropped    . . 1 1 . 1 1 1 .  */
static ALWAYS_INLINE struct unescaped
unescape_blocks (bool lines, struct escapes const *escapes, char const *in,
                 idx_t size, char *const start)
{
  char const introducer = escapes->introducer;
  char const *p = in;
  char *out = start;
  idx_t lfs = 0;
  uint64_t carry = 0;
  for (; in + size - p >= BLOCK + 2; p += BLOCK)
    {
      vector const block = load (p);
      vector bytes;
      uint64_t const introducers = lanes_equal (block, introducer);
      uint64_t const pairs = introducers & read_pairs (p, introducer, &bytes);
      uint64_t const line_ends = lanes_equal (block, '\n');
      uint64_t before_lf = 0;
      uint64_t before_crlf = 0;
      uint64_t stops = 0;
      if (lines)
        {
          uint64_t const before_cr = lanes_equal (load (p + 1), '\r');
          before_lf = eol_lanes (p + 1, 1);
          before_crlf = before_cr & eol_lanes (p + 2, 1);
          stops = blank_lanes (block) & (before_lf | before_cr);
        }

      uint64_t const soft = introducers & (before_lf | before_crlf);
      uint64_t const two_long = pairs | soft;
      uint64_t const three_long = pairs | (introducers & before_crlf);
      uint64_t const kept
          = ~(carry | soft | two_long << 1 | three_long << 2) & ALL_LANES;
      stops |= introducers & ~two_long;
      if (__builtin_expect (stops != 0, 0))
        {
          uint64_t const before = ~stops & (stops - 1);
          out = put_kept (escapes, bytes, kept & before, out);
          return (struct unescaped){
            p - in + __builtin_ctzll (stops), out - start,
            lfs + count_bits (line_ends & before, BLOCK)
          };
        }
      out = put_kept (escapes, bytes, kept, out);
      lfs += count_bits (line_ends, BLOCK);
      carry = two_long >> (BLOCK - 1) | three_long >> (BLOCK - 2);
    }

  for (; carry; carry >>= 1)
    lfs += *p++ == '\n';
  struct unescaped rest = portable_unescape (escapes, p, in + size - p, out);
  return (struct unescaped){ p - in + rest.used, out - start + rest.written,
                             lfs + rest.lines };
}

struct unescaped
KERNEL_FUNCTION (unescape) (struct escapes const *escapes, char const *in,
                            idx_t size, char *out)
{
  return escapes->lines ? unescape_blocks (true, escapes, in, size, out)
                        : unescape_blocks (false, escapes, in, size, out);
}

#endif
