/* What Adobe's Ascii85 adds to base 85: groups of zeros, and delimiters.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_ASCII85_H
#define BASENC_CODEC_SYMBOLS_ASCII85_H

#include <stdint.h>
#include <string.h>

#include "codec/encoding.h"

static inline bool
is_zero_group (char const *p)
{
  uint32_t group;
  memcpy (&group, p, sizeof group);
  return group == 0;
}

/* Return the first whole group of 4 zero bytes from P on, or END.  */
char const *find_zero_group (char const *p, char const *end);

/* Return a stage that strips the delimiters <~ and ~> from each value that has
   them, and gives the rest to DECODER.  */
struct stage *delimiters_new (struct stream *, int mode,
                              struct stage *decoder);

#endif
