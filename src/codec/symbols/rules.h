/* What each byte means to a decoder, in a given mode.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_RULES_H
#define BASENC_CODEC_SYMBOLS_RULES_H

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
  CLASS_BLANK,      /* Skipped between groups, and at the ends of a line.  */
  CLASS_SEPARATOR,  /* Skipped between groups.  */
  CLASS_HEX_X,      /* Skipped with a 0 before it, between groups.  */
  CLASS_PAD,
  CLASS_ZEROS, /* Stands for a whole group.  */
  CLASS_ESCAPE /* May start a sequence; see rules_read.  */
};

struct rules
{
  struct lookup lookup;
  struct format format;
  int mode;
  char zero; /* The symbol for that value.  */

  /* Blanks and separators may follow a multiple of so many symbols, which
     is a power of 2.  If 0, they may not stand inside a line.  */
  int grouping;
};

/* A character of the input, however it is spelled.  */
struct token
{
  int size; /* In the input; UNDECIDED if that depends on what follows.  */
  int32_t character;
  uint8_t class; /* Or the value of a symbol.  Never CLASS_ESCAPE.  */
};

void rules_init (struct rules *, struct format const *, int mode);

/* Read the token at P, whose first byte is of CLASS_ESCAPE.  */
struct token rules_read_escape (struct rules const *, char const *p,
                                char const *end, bool last);

/* Read the token at P.  LAST says that nothing follows END.  */
static inline struct token
rules_read (struct rules const *rules, char const *p, char const *end,
            bool last)
{
  struct token token = { 1, *p, rules->lookup.value[(uint8_t) *p] };
  return token.class == CLASS_ESCAPE ? rules_read_escape (rules, p, end, last)
                                     : token;
}

#endif
