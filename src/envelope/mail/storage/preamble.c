/* What programs put before the headers of a mail that they save.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/storage/preamble.h"

#include "envelope/mail/headers/field.h"
#include "minmax.h"

enum
{
  PREAMBLE_MAX = 16 * 1024,
  COUNT_DIGITS_MAX = 18
};

static bool
is_usual_in_name (int byte)
{
  return c_isalnum (byte) || byte == '-' || byte == '_' || byte == '.';
}

/* Does a header stand at P?  Return 1, 0 or UNDECIDED.  Where a body could
   stand instead, an odd name or a URL does not count.  */
static int
header_at (char const *p, char const *end, bool last)
{
  struct span name;
  int size = field_read_name (p, end, last, &name);
  if (size <= 0)
    return size;
  if (p + size == end)
    return last ? 1 : UNDECIDED;
  return p[size] != '/'
         && skip_while (name.start, name.end, is_usual_in_name) == name.end;
}

static bool
is_http_line (struct span line)
{
  char const *method_end = skip_while (line.start, line.end, c_isupper);
  return span_starts (line, "HTTP/")
         || (method_end > line.start && method_end < line.end
             && *method_end == ' '
             && find_word (method_end, line.end, " HTTP/") < line.end);
}

/* Return the number that is all of LINE, or -1.  */
static int64_t
read_count (struct span line)
{
  int64_t count = 0;
  if (span_size (line) == 0 || span_size (line) > COUNT_DIGITS_MAX
      || skip_while (line.start, line.end, c_isdigit) < line.end)
    return -1;
  for (char const *p = line.start; p < line.end; p++)
    count = count * 10 + *p - '0';
  return count;
}

struct preamble
preamble_read (struct span text, bool last)
{
  struct preamble const undecided = { .size = UNDECIDED };
  struct preamble found = { .count = -1 };
  text.end = within (text.start, text.end, PREAMBLE_MAX);
  last |= span_size (text) == PREAMBLE_MAX;

  for (char const *p = text.start, *counted = NULL;;)
    {
      int header = header_at (p, text.end, last);
      char const *lf = find_byte (p, text.end, '\n');
      if (header == UNDECIDED || (!header && lf == text.end && !last))
        return undecided;
      if (header)
        {
          found.size = p - text.start;
          found.count = counted ? MAX (found.count - (p - counted), 0) : -1;
          return found;
        }

      struct span const line = span_trim ((struct span){ p, lf });
      found.mailbox |= span_starts ((struct span){ p, lf }, MBOX_FROM);
      if (lf < text.end && p == text.start
          && (found.count = read_count (line)) >= 0)
        counted = lf + 1;
      else if (lf == text.end
               || (span_size (line) > 0
                   && !is_from_line ((struct span){ p, lf })
                   && !is_http_line (line)))
        return (struct preamble){ .size = 0,
                                  .mailbox = span_starts (text, MBOX_FROM),
                                  .count = -1 };
      p = lf + 1;
    }
}

int
separator_at (char const *p, char const *end, bool last)
{
  end = within (p, end, PREAMBLE_MAX);
  last |= end - p == PREAMBLE_MAX;
  if (memcmp (p, MBOX_FROM, MIN (end - p, (idx_t) strlen (MBOX_FROM))) != 0)
    return 0;
  char const *lf = find_byte (p, end, '\n');
  if (lf == end)
    return last ? 0 : UNDECIDED;
  return header_at (lf + 1, end, last);
}
