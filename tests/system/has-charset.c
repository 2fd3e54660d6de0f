/* Succeed if this platform's iconv knows the charset that is the argument.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <stdint.h>
#include <stdlib.h>

#if HAVE_ICONV
#  include <iconv.h>
#endif

int
main (int argc, char **argv)
{
#if HAVE_ICONV
  iconv_t converter = iconv_open ("UTF-8", argv[argc - 1]);
  if ((intptr_t) converter != -1)
    return iconv_close (converter);
#endif
  return EXIT_FAILURE;
}
