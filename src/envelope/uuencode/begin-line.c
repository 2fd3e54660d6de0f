/* The line that begins a uuencoded file.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uuencode/uuencode.h"

#include "stream/line.h"

static bool
is_octal (int byte)
{
  return '0' <= byte && byte <= '7';
}

/* Could the line that comes next be the first of a file?  Return 1, 0 or
   UNDECIDED.  */
static int
starts_data (struct piece const *in, bool base64)
{
  struct line line;
  if (!piece_peek_line (in, &line))
    return UNDECIDED;
  struct span const text = line.text;
  if (span_size (text) == 0)
    return 0;
  char const *stop = skip_while (text.start, text.end,
                                 base64 ? is_base64_symbol : is_uu_symbol);
  return base64 ? stop == text.end || *stop == '='
                : stop == text.end
                      && span_size (text)
                             <= 1 + ((*text.start - ' ') % 64 + 2) / 3 * 4
                                    + UU_EXTRA_SYMBOLS_MAX;
}

int
uu_read_begin (struct span line, struct piece const *after, struct span *name,
               bool *base64)
{
  *base64 = span_starts (line, "begin-base64 ");
  if (!*base64 && !span_starts (line, "begin "))
    return 0;
  char const *mode
      = skip_blanks (find_byte (line.start, line.end, ' '), line.end);
  char const *mode_end = skip_while (mode, line.end, is_octal);
  *name = span_trim ((struct span){ mode_end, line.end });
  if (mode_end == mode || name->start == mode_end || span_size (*name) == 0)
    return 0;
  /* Prose has lines such as "begin 2 days later".  */
  return mode_end - mode >= 3 ? 1 : starts_data (after, *base64);
}
