/* Where iconv's tables differ from WHATWG's indexes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_CORRECTIONS_H
#define BASENC_CHARSET_CORRECTIONS_H

#include <stdint.h>

/* Return the code point of the bytes CODE in the table that iconv knows under
   NAMES, or 0 if iconv is right about them.  */
uint32_t corrected (char const *names, uint32_t code);

#endif
