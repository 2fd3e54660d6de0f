/* Read the characters of a page, however its languages escape them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_CURSOR_H
#define BASENC_ENVELOPE_URI_CURSOR_H

#include "codec/symbols/character.h"
#include "stream/stage.h"

enum
{
  /* Like NO_CHARACTER, which a continued line stands for.  */
  END_OF_TEXT = -2
};

/* A position from which to look ahead.  Copy it to come back.  */
struct cursor
{
  char const *next;
  char const *end;
  bool last;

  /* Set on coming to input that has not arrived.  Whatever was concluded is
     then void, which spares each test an answer of UNDECIDED.  */
  bool *starved;
};

/* Return a cursor at P in the piece IN.  It sees only so far.  */
struct cursor cursor_at (struct piece const *in, char const *p, bool *starved);

struct character cursor_take (struct cursor *);

static inline int32_t
cursor_peek (struct cursor cursor)
{
  return cursor_take (&cursor).code;
}

/* Move past the characters that pass TEST, and return their number.  */
int cursor_skip (struct cursor *, bool (*test) (int));

/* If WORD comes next, in any case, move past it.  */
bool cursor_skip_word (struct cursor *, char const *word);

/* Move past a line end and one blank, as vCard folds, if they come next.  */
bool cursor_skip_fold (struct cursor *);

/* Return the character that ends the TEXT, and take it off.  */
struct character take_last_character (struct span *text);

/* For constant BYTES, this becomes a few tests of bits.  */
static ALWAYS_INLINE bool
is_one_of (int32_t c, char const *bytes)
{
  bool found = false;
#pragma GCC unroll 16
  for (; *bytes; bytes++)
    found |= c == *bytes;
  return found;
}

static inline bool
is_symbol_in_page (int c)
{
  return c < 0x80 && is_base64_symbol (c);
}

static inline bool
is_page_quote (int32_t c)
{
  return is_one_of (c, "\"'`");
}

#endif
