/* Work on lines and escapes in plain C.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/portable.h"

char const *
portable_find_line (struct byte_set const *starts, char const *p,
                    char const *end)
{
  while ((p = memchr (p, '\n', end - p)) && ++p < end)
    if (byte_set_has (starts, *p))
      return p;
  return end;
}
