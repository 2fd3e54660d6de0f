/* What the head of a saved HTTP message says about its body.

   curl keeps the heads as they came, but takes the body out of its chunks, and
   leaves out the bodies of redirects.  So the head is not simply believed.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/storage/http.h"

#include "envelope/mail/headers/field.h"

enum
{
  CHUNK_DIGITS_MAX = 8
};

bool
http_starts (struct span line)
{
  char const *method_end = skip_while (line.start, line.end, c_isupper);
  return span_starts (line, HTTP_VERSION)
         || (method_end > line.start && method_end < line.end
             && *method_end == ' '
             && find_word (method_end, line.end, " " HTTP_VERSION) < line.end);
}

/* Does BODY start with a size on a line that ends as those of the head do, and
   then with so many bytes and a line end, as far as it goes?  Return 1, 0 or
   UNDECIDED.  */
static int
starts_with_chunk (struct span body, int eol_size, bool last)
{
  char const *p = body.start;
  int64_t size = 0;
  for (; p < body.end && p - body.start < CHUNK_DIGITS_MAX && c_isxdigit (*p);
       p++)
    size = size * 16 + hex_digit (*p);
  bool const sized = p > body.start;
  p = skip_blanks (p, body.end);
  if (p < body.end && *p == ';')
    p = find_break (p, body.end);
  int eol = eol_at (p, body.end, last);
  if (eol == UNDECIDED || !sized || eol != eol_size)
    return eol == UNDECIDED ? UNDECIDED : 0;

  p += eol;
  if (size >= body.end - p)
    return last ? p < body.end : UNDECIDED;
  eol = eol_at (p + size, body.end, last);
  /* Changing the line ends has changed the sizes.  */
  return eol == UNDECIDED ? UNDECIDED : eol || eol_size == 1;
}

struct http_head
http_read_head (struct span text, bool last)
{
  struct http_head const undecided = { .size = UNDECIDED };
  struct http_head head = { .length = -1 };
  bool chunked = false;
  int eol = 0;
  char const *p = find_byte (text.start, text.end, '\n');
  struct span const status
      = { skip_blanks (find_byte (text.start, p, ' '), p), p };
  while (p < text.end && !(eol = eol_at (++p, text.end, last)))
    {
      struct span line = { p, find_byte (p, text.end, '\n') };
      p = line.end;
      if (skip_word (&line, "Content-Length:"))
        head.length = field_read_count (span_trim (line));
      else if (skip_word (&line, "Transfer-Encoding:"))
        for (; line.start < line.end; line.start++)
          chunked |= span_starts_caseless (line, "chunked");
    }
  if (eol <= 0)
    return last ? (struct http_head){ .length = -1 } : undecided;

  struct span const body = { p + eol, text.end };
  if (!last && span_may_start (body, HTTP_VERSION))
    return undecided;
  bool const response = span_starts (text, HTTP_VERSION);
  head.superseded
      = response && span_starts (body, HTTP_VERSION)
        && !(span_starts (status, "2") && (chunked || head.length > 0));
  if (chunked || (response && span_starts (status, "304")))
    head.length = -1;
  int const in_chunks = chunked ? starts_with_chunk (body, eol, last) : 0;
  head.in_chunks = in_chunks;
  head.size = body.start - text.start;
  return in_chunks == UNDECIDED ? undecided : head;
}
