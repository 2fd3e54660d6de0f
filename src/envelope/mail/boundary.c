/* The multiparts that are open, and the lines that divide them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/boundary.h"

idx_t
delimiter_read (struct multiparts const *self, struct piece const *in,
                char const *p, struct delimiter *found)
{
  char const *limit = within (p, in->end, HEADER_MAX);
  if (self->open == 0 || *p != '-' || (limit - p > 1 && p[1] != '-'))
    return 0;
  char const *lf = find_byte (p, limit, '\n');
  if (lf - p == HEADER_MAX)
    return 0;
  if (lf == limit && !in->last)
    return UNDECIDED;

  struct span line = span_trim ((struct span){ p, lf });
  for (int i = self->open - 1; i >= 0; i--)
    {
      struct multipart const *multipart = &self->levels[i];
      idx_t extra = span_size (line) - 2 - multipart->boundary_size;
      if ((extra == 0 || (extra == 2 && memcmp (line.end - 2, "--", 2) == 0))
          && memcmp (p + 2, multipart->boundary, multipart->boundary_size)
                 == 0)
        {
          *found = (struct delimiter){ i, extra == 2 };
          return lf - p + (lf < limit);
        }
    }
  return 0;
}
