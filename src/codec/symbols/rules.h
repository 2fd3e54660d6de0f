/* What each byte means to a decoder, in a given mode.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_RULES_H
#define BASENC_CODEC_SYMBOLS_RULES_H

#include <stdint.h>

#include "codec/encoding.h"

/* In the lookup table, the bytes that are not symbols have these classes.  */
enum byte_class
{
  CLASS_INVALID = VALUE_LIMIT,
  CLASS_AMBIGUOUS,  /* Invalid, and could be either of two symbols.  */
  CLASS_OTHER_CASE, /* Invalid, but a symbol in the other case.  */
  CLASS_OTHER_EOL,  /* Invalid, but a line end in another format.  */
  CLASS_GARBAGE,    /* Skipped anywhere.  */
  CLASS_BREAK,      /* Ends a line.  */
  CLASS_BLANK,      /* Like a separator, but may also start or end a line.  */
  CLASS_SEPARATOR,  /* Skipped where the grouping allows; see struct rules.  */
  CLASS_HEX_X,      /* The x of 0x, which is skipped between bytes.  */
  CLASS_WATCHED,    /* A '-' or '_' under CHECK_BOUNDARY.  */
  CLASS_PAD,
  CLASS_ZEROS, /* Ascii85's z, which stands for a group of zeros.  */
  CLASS_ESCAPE /* May start a lexeme of several bytes; see rules_read.  */
};

struct rules
{
  struct lookup lookup;
  struct format format;
  int mode;
  char zero; /* The symbol whose value is 0.  */

  /* Blanks and separators may follow a multiple of this many symbols, which
     is a power of 2.  If 0, they may not stand inside a line.  */
  int grouping;
};

/* A character of the input and what it means to the decoder.  It may be
   written as one byte, in UTF-8, or as an escape such as %2B.  */
struct lexeme
{
  int size; /* Its bytes in the input, or UNDECIDED if more must arrive.  */
  int32_t character;
  uint8_t class; /* A symbol's value, or any byte_class but CLASS_ESCAPE.  */
};

void rules_init (struct rules *, struct format const *, int mode);

/* Read the lexeme at P, whose first byte is of CLASS_ESCAPE.  */
struct lexeme rules_read_escape (struct rules const *, char const *p,
                                 char const *end, bool last);

/* Read the lexeme at P.  LAST says that nothing follows END.  */
static inline struct lexeme
rules_read (struct rules const *rules, char const *p, char const *end,
            bool last)
{
  struct lexeme lexeme = { 1, *p, rules->lookup.value[(uint8_t) *p] };
  return lexeme.class == CLASS_ESCAPE ? rules_read_escape (rules, p, end, last)
                                      : lexeme;
}

/* Is LEXEME, which starts with BYTE, a byte such as % or a backslash that
   starts no escape here, but could if other symbols followed it?  */
static inline bool
is_stray_introducer (struct rules const *rules, struct lexeme lexeme,
                     char byte)
{
  return lexeme.size == 1
         && rules->lookup.value[(uint8_t) byte] == CLASS_ESCAPE;
}

#endif
