/* The loop that breaks escaped text into lines, for all kernels.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_SOFT_BREAKS_H
#define BASENC_KERNEL_COMMON_SOFT_BREAKS_H

#include <stdint.h>
#include <string.h>

#include "kernel/kernel.h"

enum
{
  /* A copy of constant size is faster, so at least this many bytes are copied
     for each line.  That is enough for MIME's 76 columns and a line end.  */
  LINE_STEP = 80,
  /* Spare bytes before the escaped text, since break_lines looks back for the
     start of an escape.  */
  ESCAPED_MARGIN = KERNEL_SLACK
};

/* The text of one call of 'escape', before it is broken into lines.  */
struct escaped
{
  _Alignas(64) char text[ESCAPED_MARGIN + FIND_ENDS_MAX + 2 * KERNEL_SLACK];
  uint16_t ends[ESCAPE_MAX + KERNEL_SLACK]; /* The offsets of its LFs.  */
};

static ALWAYS_INLINE void
copy_line (char *out, char const *in, idx_t size)
{
  memcpy (out, in, LINE_STEP);
  if (__builtin_expect (size > LINE_STEP, 0))
    memcpy (out, in, size);
}

/* Copy the SIZE bytes at TEXT to OUT, adding soft breaks to lines that are too
   long, and return the end.  TEXT has BREAKS hard breaks, and ENDS has the
   offsets of their LFs.  A soft break that would split an escape goes before
   it instead:

       room      - - - - - -
       text      a b c = E 9 f
       line      a b c =  */
static ALWAYS_INLINE char *
break_lines (struct escapes *escapes, char *text, idx_t size,
             uint16_t const *ends, idx_t breaks, char *out)
{
  struct wrap wrap = escapes->wrap;
  char const introducer = escapes->introducer;
  char const soft_break[4] = { introducer, wrap.eol[0], wrap.eol[1] };
  char const *p = text;
  text[-1] = text[-2] = '\0';

  for (idx_t i = 0;; i++, wrap.room = wrap.width)
    {
      /* The last line will go on in the next call, so it must leave a column
         for the introducer of a soft break.  */
      /* NOLINTNEXTLINE(clang-analyzer-core.*): ENDS has BREAKS elements.  */
      char const *next = text + (i < breaks ? ends[i] + 1 : size);
      char const *stop = i < breaks ? next - wrap.eol_size : next + 1;
      for (; stop - p > wrap.room; wrap.room = wrap.width)
        {
          idx_t const room = (idx_t) wrap.room;
          idx_t const cut = room - 1 - (p[room - 2] == introducer)
                            - 2 * (idx_t) (p[room - 3] == introducer);
          copy_line (out, p, cut);
          memcpy (out + cut, soft_break, sizeof soft_break);
          out += cut + 1 + wrap.eol_size;
          p += cut;
        }

      copy_line (out, p, next - p);
      out += next - p;
      if (i == breaks)
        {
          escapes->wrap.room = wrap.room - (next - p);
          return out;
        }
      p = next;
    }
}

#endif
