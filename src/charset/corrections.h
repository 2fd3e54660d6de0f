/* Where iconv's tables differ from WHATWG's indexes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_CORRECTIONS_H
#define BASENC_CHARSET_CORRECTIONS_H

#include <stdint.h>

/* Return the code point that WHATWG gives to CODE, or 0 if iconv needs no
   correction there.  CODE is a character's bytes as a big-endian number, and
   the first of NAMES is iconv's name for its charset.  */
uint32_t corrected_code_point (char const *names, uint32_t code);

#endif
