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

int
uu_starts_data (struct piece in, struct uu_begin const *begin)
{
  struct line line;
  if (!piece_peek_line (&in, &line))
    return UNDECIDED;
  /* The only data line of an empty file is the count 0.  Where that was a
     blank, it may have been stripped, so look past one empty line.  */
  in.next = line.next;
  if (begin->whole_mode && span_size (line.text) == 0
      && !piece_peek_line (&in, &line))
    return UNDECIDED;

  struct span const text = line.text;
  if (span_size (text) == 0)
    return 0;
  char const *stop = skip_while (
      text.start, text.end, begin->base64 ? is_base64_symbol : is_uu_symbol);
  if (begin->base64)
    return stop == text.end || *stop == '=';
  /* The line must not be longer than its count allows.  */
  idx_t const size_max
      = 1 + ((*text.start - ' ') % 64 + 2) / 3 * 4 + UU_EXTRA_SYMBOLS_MAX;
  return stop == text.end
             ? span_size (span_trim (text)) <= size_max
             : begin->whole_mode && span_is_caseless (text, "end");
}

bool
uu_read_begin (struct span line, struct uu_begin *begin)
{
  begin->base64 = span_starts (line, "begin-base64 ");
  if (!begin->base64 && !span_starts (line, "begin "))
    return false;

  char const *mode
      = skip_blanks (find_byte (line.start, line.end, ' '), line.end);
  char const *mode_end = skip_while (mode, line.end, is_octal);
  begin->name = span_trim ((struct span){ mode_end, line.end });
  begin->whole_mode = mode_end - mode >= 3;
  begin->permissions = 0;
  for (char const *p = mode; p < mode_end; p++)
    begin->permissions = (begin->permissions * 8 + *p - '0') & 0777;
  return mode_end > mode && begin->name.start > mode_end
         && span_size (begin->name) > 0;
}
