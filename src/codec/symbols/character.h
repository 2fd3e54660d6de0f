/* Read characters that take several bytes: UTF-8, escapes and colour codes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_CHARACTER_H
#define BASENC_CODEC_SYMBOLS_CHARACTER_H

#include <stdint.h>

#include "stream/fault.h"
#include "stream/text.h"

enum
{
  /* The code of text that stands for nothing, such as a colour code.  */
  NO_CHARACTER = -1,
  CODE_POINT_MAX = 0x10ffff
};

enum escape
{
  ESCAPE_NONE,
  ESCAPE_BACKSLASH, /* \n or \u000a.  */
  ESCAPE_REFERENCE, /* &#10; or &quot;.  */
  ESCAPE_PERCENT,   /* %0A.  */
  ESCAPE_UNKNOWN    /* Not understood: the code is just its first byte.  */
};

/* A character, and how it is written in the text.  */
struct character
{
  int32_t code; /* As the character in struct fault, or NO_CHARACTER.  */
  int size;     /* Its bytes in the text; 0 if there is none; or UNDECIDED.  */
  enum escape escape;

  /* How often it has been escaped, as in JSON inside JSON: the number of
     backslashes, or of ampersands in "&amp;quot;".  */
  int depth;
};

/* Read the character of UTF-8, the colour code, or the escape of JSON, XML or
   a URL that stands at P.  LAST says that nothing follows END.  */
struct character character_at (char const *p, char const *end, bool last);

/* These read the rest of an escape, whose introducer (the %, backslash or
   ampersand) came before P.  They set only the code and the size, which is
   counted from P.  */

/* Two hexadecimal digits.  */
struct character read_hex_byte (char const *p, char const *end, bool last);
/* n, r, t, / or uXXXX.  */
struct character read_json_escape (char const *p, char const *end, bool last);
/* #13; or #xD;.  */
struct character read_numeric_reference (char const *p, char const *end,
                                         bool last);

/* Return the character whose escape has PREFIX_SIZE bytes before REST, which
   is a result of one of those readers.  A failure stays a failure.  */
static inline struct character
with_prefix (int prefix_size, struct character rest, enum escape escape,
             int depth)
{
  return rest.size > 0
             ? (struct character){ rest.code, prefix_size + rest.size, escape,
                                   depth }
             : rest;
}

/* Is C a no-break space, a zero-width space or a curly quote?  Copying from a
   document or web page often adds those.  */
bool is_pasted_filler (int32_t c);

/* Is C a zero-width space or a byte-order mark?  */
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
