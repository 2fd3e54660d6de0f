/* The multiparts that are open, and the lines that divide them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/boundary.h"

#include <string.h>

#include "minmax.h"

idx_t
delimiter_read (struct multiparts const *self, struct span next,
                struct piece const *in, char const *p, struct delimiter *found)
{
  char const *limit = within (p, in->end, HEADER_MAX);
  int const levels = self->open + (span_size (next) > 0);
  if (levels == 0 || *p != '-' || (limit - p > 1 && p[1] != '-'))
    return 0;
  char const *lf = find_byte (p, limit, '\n');
  if (lf - p == HEADER_MAX)
    return 0;
  if (lf == limit && !in->last)
    return UNDECIDED;

  struct span line = span_trim ((struct span){ p, lf });
  for (int i = levels - 1; i >= 0; i--)
    {
      struct span boundary = next;
      if (i < self->open)
        boundary = (struct span){ self->levels[i].boundary,
                                  self->levels[i].boundary
                                      + self->levels[i].boundary_size };
      idx_t extra = span_size (line) - 2 - span_size (boundary);
      if ((extra == 0 || (extra == 2 && memcmp (line.end - 2, "--", 2) == 0))
          && memcmp (p + 2, boundary.start, span_size (boundary)) == 0)
        {
          *found = (struct delimiter){ i, extra == 2 };
          return lf - p + (lf < limit);
        }
    }
  return 0;
}

/* Does LINE look like a damaged DELIMITER?  It does if it starts with
   DELIMITER, or if their common prefix and common suffix together make up two
   thirds of the longer one.  */
static bool
is_like (struct span line, struct span delimiter)
{
  idx_t const shorter = MIN (span_size (line), span_size (delimiter));
  idx_t const longer = MAX (span_size (line), span_size (delimiter));
  idx_t prefix = 0;
  idx_t suffix = 0;
  while (prefix < shorter && line.start[prefix] == delimiter.start[prefix])
    prefix++;
  while (prefix + suffix < shorter
         && line.end[-1 - suffix] == delimiter.end[-1 - suffix])
    suffix++;
  return prefix == span_size (delimiter)
         || 3 * (prefix + suffix) >= 2 * longer;
}

bool
resembles_delimiter (struct multiparts const *self, struct span line)
{
  for (int i = 0; i < self->open; i++)
    {
      struct multipart const *multipart = &self->levels[i];
      char delimiter[2 + MAIL_LINE_MAX] = "--";
      memcpy (delimiter + 2, multipart->boundary, multipart->boundary_size);
      if (is_like (line,
                   (struct span){ delimiter,
                                  delimiter + 2 + multipart->boundary_size }))
        return true;
    }
  return false;
}
