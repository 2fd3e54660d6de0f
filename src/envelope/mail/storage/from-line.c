/* The lines that start the messages of a mailbox.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/storage/storage.h"

#include <string.h>

#include "envelope/mail/headers/field.h"
#include "minmax.h"

enum
{
  /* How far to look for the header that must follow a From line.  */
  FROM_LINES_MAX = 16 * 1024
};

bool
from_line_is_dated (struct span line)
{
  bool time = false;
  bool year = false;
  /* The date ends the line, so take the numbers from last to first.  */
  for (char const *p = line.end - 1; p > line.start && !(time && year); p--)
    if (c_isdigit (*p))
      {
        char const *const stop = p + 1;
        while (p - 1 > line.start && c_isdigit (p[-1]))
          p--;
        time |= line.end - stop > 2 && *stop == ':' && c_isdigit (stop[1])
                && c_isdigit (stop[2]);
        /* A year follows a blank or a slash.  That rules out digits in an
           address, and a time zone such as +0100.  */
        year |= stop - p == 4 && (c_isblank (p[-1]) || p[-1] == '/');
      }
  return time && year;
}

struct from_line
from_line_read (char const *p, char const *end, bool last, char const **seen)
{
  idx_t const from_size = (idx_t) strlen (MBOX_FROM);
  end = within (p, end, FROM_LINES_MAX);
  last |= end - p == FROM_LINES_MAX;
  if (memcmp (p, MBOX_FROM, MIN (end - p, from_size)) != 0)
    return (struct from_line){ 0 };

  /* Skip any further From lines before the first header, since each delivery
     of the message may have added one.  */
  struct span const line = { p, find_byte (p, end, '\n') };
  char const *lf = MAX (line.end, *seen);
  int header = 0;
  while (lf < end && !(header = field_starts (lf + 1, end, last))
         && is_from_line ((struct span){ lf + 1, end }))
    {
      *seen = lf;
      lf = find_byte (lf + 1, end, '\n');
    }
  bool const may_grow = !last && lf == end;
  if (header <= 0)
    return (struct from_line){ .size = header || may_grow ? UNDECIDED : 0 };

  struct span const rest
      = span_trim ((struct span){ p + from_size, line.end });
  return (struct from_line){
    .size = lf + 1 - p,
    .dated = from_line_is_dated (line),
    .of_git = find_word (p, line.end, "Mon Sep 17 00:00:00 2001") < line.end,
    .one_word = find_byte (rest.start, rest.end, ' ') == rest.end,
  };
}
