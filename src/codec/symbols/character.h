/* Characters that take several bytes: UTF-8, escapes and colour codes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_CHARACTER_H
#define BASENC_CODEC_SYMBOLS_CHARACTER_H

#include "stream/fault.h"
#include "stream/text.h"

enum
{
  /* What a colour code stands for.  */
  NO_CHARACTER = -1,
  CODE_POINT_MAX = 0x10ffff
};

struct spelling
{
  int size;          /* 0 if there is none, or UNDECIDED.  */
  int32_t character; /* As in struct fault, or NO_CHARACTER.  */
};

/* Read the character of UTF-8, the colour code, or the escape of JSON, XML or
   a URL that stands at P.  LAST says that nothing follows END.  */
struct spelling spelling_at (char const *p, char const *end, bool last);

/* Is C one of the spaces and quotes beyond ASCII that pasting adds?  */
bool is_pasted_filler (int32_t c);

static inline bool
has_no_width (int32_t c)
{
  return c == 0x200b || c == 0xfeff;
}

static inline bool
is_quote (char byte)
{
  return byte == '"' || byte == '\'';
}

#endif
