/* The loop that breaks escaped text into lines, for all kernels.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_SOFT_BREAKS_H
#define BASENC_KERNEL_SOFT_BREAKS_H

#include "kernel/kernel.h"

enum
{
  /* Lines are copied in steps of so many bytes, which one of MIME fits in.  */
  LINE_STEP = 80,
  /* The bytes before and after escaped text that the loop may read.  */
  ESCAPED_MARGIN = KERNEL_SLACK
};

/* The text of one call of 'escape', before it is broken into lines.  */
struct escaped
{
  _Alignas(64) char text[ESCAPED_MARGIN + FIND_ENDS_MAX + 2 * ESCAPED_MARGIN];
  uint16_t ends[ESCAPE_MAX + KERNEL_SLACK]; /* The offsets of its LFs.  */
};

static ALWAYS_INLINE void
copy_line (char *out, char const *in, idx_t size)
{
  memcpy (out, in, LINE_STEP);
  if (__builtin_expect (size > LINE_STEP, 0))
    memcpy (out, in, size);
}

/* Copy to OUT the SIZE bytes at TEXT, with the BREAKS hard breaks at ENDS, and
   add soft ones.  Return the end.  Whether a line ends hard or soft is
   unpredictable, so both are worked out and one is chosen without a branch.
   A soft break moves back over an escape that it would split:

       room              |
       hard      a b c d \n
       soft      a b c = E 9 f
                       ^ cut  */
static ALWAYS_INLINE char *
break_lines (struct escapes *escapes, char *text, idx_t size, uint16_t *ends,
             idx_t breaks, char *out)
{
  struct wrap const wrap = escapes->wrap;
  char const mark = escapes->mark;
  char const soft_break[4] = { mark, wrap.eol[0], wrap.eol[1] };
  idx_t const width
      = (idx_t) (wrap.width < INT16_MAX ? wrap.width : INT16_MAX);
  idx_t room = (idx_t) (wrap.room < INT16_MAX ? wrap.room : INT16_MAX);
  idx_t at = 0;
  ends[breaks] = UINT16_MAX;
  text[-1] = text[-2] = '\0';

  for (uint16_t const *end = ends, *stop = ends + breaks;
       end < stop || size - at >= room; room = width)
    {
      idx_t const hard_next = *end + 1;
      idx_t const limit = at + room - 1;
      idx_t const hard = -(idx_t) (hard_next - wrap.eol_size <= limit + 1);
      char const *seen = text + (limit < size ? limit : size);
      idx_t const cut
          = limit - (seen[-1] == mark) - 2 * (idx_t) (seen[-2] == mark);
      idx_t const next = cut + ((hard_next - cut) & hard);

      copy_line (out, text + at, next - at);
      out += next - at;
      memcpy (out, soft_break, sizeof soft_break);
      out += (1 + wrap.eol_size) & ~hard;
      end -= hard;
      at = next;
      escapes->wrap.room = wrap.width;
    }

  memcpy (out, text + at, size - at);
  escapes->wrap.room -= size - at;
  return out + size - at;
}

#endif
