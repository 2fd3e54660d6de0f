/* What programs put before the headers of a mail that they save.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/storage/storage.h"

#include "envelope/envelope.h"
#include "envelope/mail/headers/field.h"
#include "minmax.h"

/* Take WHOLE, the next line of TEXT up to its LF.  Return false if it cannot
   be part of a preamble.  */
static bool
take_line (struct preamble_reader *self, struct span text, struct span whole)
{
  struct preamble *found = &self->found;
  if (!found->mailbox && span_starts (whole, MBOX_FROM))
    {
      found->mailbox = true;
      found->dated = from_line_is_dated (whole);
    }

  struct span const line = span_trim (whole);
  bool const http = http_starts (line);
  int64_t const count = found->size == 0 ? field_read_count (line) : -1;
  if (whole.end == text.end
      || (span_size (line) > 0 && count < 0 && !http && !is_from_line (whole)))
    return false;
  found->size = whole.end + 1 - text.start;

  if (count >= 0)
    {
      found->emlx = true;
      found->count = found->size + count;
    }
  else if (http && !found->emlx && !found->mailbox)
    {
      found->http = self->in_http = true;
      http_begin (&self->http, text, (struct span){ line.start, whole.end });
    }
  return true;
}

/* Note what the headers of HTTP say, and skip them if they are superseded.
   Return false if more text is needed.  */
static bool
take_http (struct preamble_reader *self, struct span text, bool last)
{
  struct http_headers const headers
      = http_read_headers (&self->http, text, last);
  if (headers.end == UNDECIDED)
    return false;
  self->in_http = false;
  self->found.has_body = headers.has_body;
  self->found.in_chunks = headers.in_chunks;
  self->found.count = headers.length < 0 ? -1 : headers.end + headers.length;
  if (headers.superseded)
    self->found.size = headers.end;
  return true;
}

struct preamble
preamble_read (struct preamble_reader *self, struct span text, bool last)
{
  text.end = within (text.start, text.end, HEADER_MAX);
  last |= span_size (text) == HEADER_MAX;

  /* Take a line at a time, up to the first header.  */
  while (!self->in_http || take_http (self, text, last))
    {
      struct preamble found = self->found;
      char const *p = text.start + found.size;
      int const header = field_starts (p, text.end, last);
      if (header > 0)
        {
          found.count = (found.emlx || found.http) && found.count >= 0
                            ? MAX (found.count - found.size, 0)
                            : -1;
          return found;
        }

      char const *lf
          = find_byte_onward (text, found.size, &self->searched, '\n');
      if (header == UNDECIDED || (lf == text.end && !last))
        break;
      /* If the text ends, or has some other line, before any header, then
         there is no preamble to skip.  */
      if (!take_line (self, text, (struct span){ p, lf }))
        return (struct preamble){ .mailbox = span_starts (text, MBOX_FROM),
                                  .dated = self->found.dated,
                                  .has_body = self->found.has_body,
                                  .count = -1 };
    }
  return (struct preamble){ .size = UNDECIDED };
}
