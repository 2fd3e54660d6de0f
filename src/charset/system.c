/* The system's conversions to UTF-8.  Without iconv there are none.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/charset.h"

#include <errno.h>
#include <stdint.h>
#if HAVE_ICONV
#  include <iconv.h>
#else
typedef void *iconv_t;
#  define iconv_open(to, from) ((iconv_t) -1)
#  define iconv_close(descriptor) (void) (descriptor)
#  define iconv(descriptor, in, in_left, out, room)                      \
    ((void) (descriptor), (void) (in_left), (void) (out), (void) (room), \
     SIZE_MAX)
#endif

struct conversion *
conversion_open (char const *names)
{
  for (char const *p = names; *p; p += *p == ' ')
    {
      char name[CHARSET_LABEL_MAX + 1] = "";
      for (char *next = name; *p && *p != ' ';)
        *next++ = *p++;
      iconv_t descriptor = iconv_open ("UTF-8", name);
      if ((intptr_t) descriptor != -1)
        return (struct conversion *) descriptor;
    }
  return NULL;
}

void
conversion_close (struct conversion *self)
{
  if (self)
    iconv_close ((iconv_t) self);
}

enum stop
conversion_run (struct conversion *self, char const **next, char const *end,
                char **out, size_t room)
{
  size_t in_left = next ? end - *next : 0;
  size_t result = iconv ((iconv_t) self, (ICONV_CONST char **) next, &in_left,
                         out, &room);
  return result != SIZE_MAX || errno == E2BIG ? STOP_DONE_OR_FULL
         : errno == EINVAL                    ? STOP_IN_CHARACTER
                                              : STOP_AT_WRONG_BYTE;
}
