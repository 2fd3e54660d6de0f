/* What programs put before the headers of a mail that they save.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/storage/storage.h"

#include "envelope/envelope.h"
#include "envelope/mail/headers/field.h"
#include "minmax.h"

struct preamble
preamble_read (struct span text, bool last)
{
  struct preamble const undecided = { .size = UNDECIDED };
  struct preamble found = { .count = -1 };
  text.end = within (text.start, text.end, HEADER_MAX);
  last |= span_size (text) == HEADER_MAX;

  /* Take a line at a time, up to the first header.  Within this loop,
     FOUND.count is measured from the start of TEXT.  */
  char const *p = text.start;
  for (int header; (header = field_starts (p, text.end, last)) <= 0;)
    {
      struct span const whole = { p, find_byte (p, text.end, '\n') };
      struct span const line = span_trim (whole);
      if (header == UNDECIDED || (whole.end == text.end && !last))
        return undecided;
      if (!found.mailbox && span_starts (whole, MBOX_FROM))
        {
          found.mailbox = true;
          found.dated = from_line_is_dated (whole);
        }

      bool const http = http_starts (line);
      int64_t const count = p == text.start ? field_read_count (line) : -1;
      /* If the text ends, or has some other line, before any header, then
         there is no preamble to skip.  */
      if (whole.end == text.end
          || (span_size (line) > 0 && count < 0 && !http
              && !is_from_line (whole)))
        return (struct preamble){ .mailbox = span_starts (text, MBOX_FROM),
                                  .dated = found.dated,
                                  .count = -1 };
      p = whole.end + 1;

      if (count >= 0)
        {
          found.emlx = true;
          found.count = p - text.start + count;
        }
      else if (http && !found.emlx && !found.mailbox)
        {
          struct http_headers const headers = http_read_headers (
              (struct span){ line.start, text.end }, last);
          if (headers.size == UNDECIDED)
            return undecided;
          char const *body = line.start + headers.size;
          found.http = true;
          found.in_chunks = headers.in_chunks;
          found.count
              = headers.length < 0 ? -1 : body - text.start + headers.length;
          p = headers.superseded ? body : p;
        }
    }
  found.size = p - text.start;
  found.count = found.count < 0 ? -1 : MAX (found.count - found.size, 0);
  return found;
}
