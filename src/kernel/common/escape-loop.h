/* The loops over escapes that the vector kernels share.

   Include this after line-loop.h, and after defining "struct escape_tables",
   which holds what should stay in registers.  Then define the nine functions
   that it declares.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_ESCAPE_LOOP_H
#define BASENC_KERNEL_COMMON_ESCAPE_LOOP_H

#include <stdint.h>
#include <string.h>

#include "kernel/common/soft-breaks.h"

#define ALL_LANES (UINT64_MAX >> (64 - BLOCK))

static ALWAYS_INLINE struct escape_tables
escape_tables_of (struct escapes const *);

/* Like load, for a block that is used several times.  */
static ALWAYS_INLINE vector load_once (char const *in);

/* Mark the lanes whose bits are set in MASK.  Ignore any further bits.  */
static ALWAYS_INLINE marks marks_of (uint64_t mask);

/* Return the lanes of CHOSEN that are MARKED, and elsewhere those of OTHER. */
/* NOLINTNEXTLINE(readability-*-declaration*): pshufb-vector.h has it too.  */
static ALWAYS_INLINE vector select_lanes (marks marked, vector chosen,
                                          vector other);

/* Write BYTES at OUT, escaping those that are not PLAIN, and return the end.
   This may write 3 * BLOCK + 16 bytes.  */
static ALWAYS_INLINE char *put_escaped (struct escape_tables const *,
                                        vector bytes, marks plain, char *out);

/* Return the values of the hexadecimal DIGITS, and 16 or more for others.  */
static ALWAYS_INLINE vector digit_values (vector digits);

/* Return the last lane of BEFORE, and then all but the last of BYTES.  */
static ALWAYS_INLINE vector shift_in (vector before, vector bytes);

/* In the CHOSEN lanes of *BYTES, put the byte whose digits have the values
   HIGH and LOW.  Mark the lanes in which both are digits.  */
static ALWAYS_INLINE marks join_digits (vector high, vector low, marks chosen,
                                        vector *bytes);

/* Write at OUT those of BYTES whose bits in the mask KEPT are set, and return
   their end.  This may write BLOCK bytes.  */
static ALWAYS_INLINE char *put_kept (struct escape_tables const *,
                                     vector bytes, uint64_t kept, char *out);

/* Mark the places in the block at IN where a line end starts.  It is LF if
   EOL_SIZE is 1, and CR LF if that is 2.  */
static ALWAYS_INLINE marks
eol_starts (char const *in, int eol_size)
{
  marks starts = are (load (in + eol_size - 1), '\n');
  if (eol_size == 2)
    starts &= are (load (in), '\r');
  return starts;
}

/* The bytes that need no escape.  */
struct plain_sets
{
  struct byte_set usual;
  struct byte_set final; /* At the end of a line, where a blank needs one.  */
};

static ALWAYS_INLINE struct plain_sets
plain_sets_of (struct escapes const *escapes, int eol_size)
{
  struct byte_set blanks = { 0 }, lf = { 0 };
  byte_set_add (&blanks, " \t");
  byte_set_add (&lf, eol_size == 1 ? "\n" : "");
  struct plain_sets sets;
  for (int i = 0; i < 16; i++)
    {
      sets.usual.rows[i] = escapes->plain.rows[i] | lf.rows[i];
      sets.final.rows[i] = sets.usual.rows[i] & ~blanks.rows[i];
    }
  return sets;
}

/* Escape the bytes of the block at IN that are not in SETS.  This reads 2
   bytes past the block.  Line ends of EOL_SIZE are kept, or none if that is 0.
   *CARRY is 1 if the block before ended between a CR and its LF, and is
   updated for the next block.  */
static ALWAYS_INLINE char *
escape_block (int eol_size, struct escape_tables const *tables,
              struct plain_sets sets, char const *in, uint64_t *carry,
              char *out)
{
  vector const bytes = load_once (in);
  vector rows = rows_for (bytes, sets.usual);
  if (eol_size)
    rows = select_lanes (eol_starts (in + 1, eol_size),
                         rows_for (bytes, sets.final), rows);
  marks plain = are_in_rows (bytes, rows);
  if (eol_size == 2)
    {
      uint64_t const breaks = mask_of (eol_starts (in, eol_size));
      plain |= marks_of (breaks | breaks << 1 | *carry);
      *carry = breaks >> (BLOCK - 1);
    }
  return put_escaped (tables, bytes, plain, out);
}

/* Escape the SIZE bytes at IN.  If there is a BREAKER, let it follow.  It
   mostly needs scalar units, which would otherwise be idle.  It stays well
   behind, since a load of bytes that are still being stored must wait.  */
static ALWAYS_INLINE char *
escape_blocks (int eol_size, struct escapes const *escapes,
               struct breaker *breaker, char const *in, idx_t size, char *out)
{
  struct escape_tables const tables = escape_tables_of (escapes);
  struct plain_sets const sets = plain_sets_of (escapes, eol_size);
  uint64_t carry = 0;
  for (; size >= 64 + 2; size -= 64)
    {
#pragma GCC unroll 4
      for (int i = 0; i < 64; i += BLOCK, in += BLOCK)
        out = escape_block (eol_size, &tables, sets, in, &carry, out);
      if (breaker && out - breaker->next >= 256)
        break_step (breaker, breaker->step);
    }

  /* Escape the rest from a copy, so as not to read past the input.  The copy
     is filled up with 'a', which is never escaped.  After the loop, -SIZE of
     those have been written, so take them off.  */
  char rest[64 + 2 * BLOCK];
  memset (rest, 'a', sizeof rest);
  memcpy (rest, in, size);
  for (in = rest; size > 0; in += BLOCK, size -= BLOCK)
    out = escape_block (eol_size, &tables, sets, in, &carry, out);
  return out + size;
}

/* The 'escape' of a kernel.  EOL_SIZE is that of a hard break, or 0.  */
static ALWAYS_INLINE char *
escape_lines (int eol_size, struct escapes *escapes, char const *in,
              idx_t size, char *out)
{
  if (escapes->wrap.width == INT64_MAX)
    return escape_blocks (eol_size, escapes, NULL, in, size, out);

  _Alignas(64) escaped_buffer buffer;
  char *const text = escaped_text_in (buffer);
  struct breaker breaker = breaker_of (
      escapes, eol_size ? eol_size : escapes->wrap.eol_size, text, out);
  break_rest (&breaker,
              escape_blocks (eol_size, escapes, &breaker, in, size, text));
  escapes->wrap.room = breaker.room;
  return breaker.out;
}

char *
KERNEL_FUNCTION (escape) (struct escapes *escapes, char const *in, idx_t size,
                          char *out)
{
  return !escapes->hard_breaks ? escape_lines (0, escapes, in, size, out)
         : escapes->wrap.eol_size == 1
             ? escape_lines (1, escapes, in, size, out)
             : escape_lines (2, escapes, in, size, out);
}

/* Decode a block at a time: replace the introducer of each escape with its
   byte, and drop the digits and the soft breaks.  If those run into the next
   block, CARRY is the mask of the lanes to drop there.  SIZE is at least
   BLOCK + 2.

   The lanes to drop are chosen as if every introducer were well formed, so
   that the stores need not wait for the check of the digits.  One that is not
   stops the loop, and nothing from there on is kept.

       text        a = E 9 b = \r\nc = \nd
       starts      . 1 . . . 1 . . . 1 . .
       three_long  . 1 . . . 1 . . . . . .
       soft        . . . . . 1 . . . 1 . .
       kept        1 1 . . 1 . . . 1 . . 1  */
static ALWAYS_INLINE struct unescaped
unescape_blocks (bool lines, struct escapes const *escapes, char const *in,
                 idx_t size, char *const start)
{
  struct escape_tables const tables = escape_tables_of (escapes);
  char const introducer = escapes->introducer;
  char const *p = in;
  char *out = start;
  idx_t lfs = *in == '\n';
  uint64_t carry = 0;

  /* A byte is the low digit for one lane and the high digit for the next, so
     read it once.  Likewise, count each LF in the lane before it.  */
  char before[BLOCK];
  memset (before, in[1], BLOCK);
  vector low = digit_values (load (before));
  for (char const *const last = in + size - (BLOCK + 2); p <= last; p += BLOCK)
    {
      vector const block = load (p);
      vector const earlier = low;
      low = digit_values (load (p + 2));
      vector bytes = block;
      marks const introducers = are (block, introducer);
      marks irregular
          = introducers
            & ~join_digits (shift_in (earlier, low), low, introducers, &bytes);
      marks const before_lf = eol_starts (p + 1, 1);
      uint64_t const line_ends = mask_of (before_lf);
      uint64_t const starts = mask_of (introducers);
      uint64_t three_long = starts;
      uint64_t soft = 0;
      if (lines)
        {
          marks const before_cr_or_lf = before_lf | are (load (p + 1), '\r');
          three_long = starts & ~line_ends;
          soft = starts & mask_of (before_cr_or_lf);
          irregular &= ~(before_lf | eol_starts (p + 1, 2));
          irregular
              |= (are (block, ' ') | are (block, '\t')) & before_cr_or_lf;
        }

      uint64_t const kept
          = ~(carry | soft | starts << 1 | three_long << 2) & ALL_LANES;
      uint64_t const stops = mask_of (irregular);
      if (__builtin_expect (stops != 0, 0))
        {
          uint64_t const taken = ~stops & (stops - 1);
          out = put_kept (&tables, bytes, kept & taken, out);
          return (
              struct unescaped){ p - in + __builtin_ctzll (stops), out - start,
                                 lfs + count_bits (line_ends & taken, BLOCK) };
        }
      out = put_kept (&tables, bytes, kept, out);
      lfs += count_bits (line_ends, BLOCK);
      carry = starts >> (BLOCK - 1) | three_long >> (BLOCK - 2);
    }

  lfs -= *p == '\n';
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
  if (size < BLOCK + 2)
    return portable_unescape (escapes, in, size, out);
  return escapes->lines ? unescape_blocks (true, escapes, in, size, out)
                        : unescape_blocks (false, escapes, in, size, out);
}

#endif
