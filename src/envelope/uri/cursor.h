/* Read the characters of a page, undoing the escapes of HTML, CSS, JSON,
   JavaScript and URLs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_CURSOR_H
#define BASENC_ENVELOPE_URI_CURSOR_H

#include <stdint.h>
#include <string.h>

#include "codec/symbols/character.h"
#include "stream/stage.h"

enum
{
  /* The code that a cursor gives at the end of what it can see.  The other
     code that is no character, NO_CHARACTER, is given for text that stands for
     nothing, such as a backslash with a line end after it.  */
  END_OF_TEXT = -2,
  /* The most bytes in an escape, even a nested one like "&amp;amp;quot;".  */
  CHARACTER_SIZE_MAX = 32
};

/* Read the character at P, undoing escapes of any kind and depth.  LAST says
   that nothing follows END.  */
struct character page_character_at (char const *p, char const *end, bool last);

/* A position from which to look ahead.  Copy it to come back.  */
struct cursor
{
  char const *next;
  char const *end;
  bool last;
  bool limited; /* END is the limit of its sight, and the text may go on.  */

  /* *STARVED is set if the cursor needs input that has not arrived.  The
     caller must then discard its conclusions and wait for more.  This way, the
     tests that use a cursor can return a plain bool, and never UNDECIDED.  */
  bool *starved;
};

/* Return a cursor at P in the piece IN.  It sees a limited number of bytes,
   and takes that limit for the end of the text.  */
struct cursor cursor_at (struct piece const *in, char const *p, bool *starved);

/* Is the cursor so near the limit of its sight that it could miss a short
   word?  */
bool cursor_is_at_limit (struct cursor const *);

/* Return the next character, and move past it.  */
struct character cursor_take (struct cursor *);

static inline int32_t
cursor_peek (struct cursor cursor)
{
  return cursor_take (&cursor).code;
}

/* Move past the characters that pass TEST, and return their number.  */
int cursor_skip (struct cursor *, bool (*test) (int));

/* If WORD comes next, in any case, move past it and return true.  WORD itself
   must be in lower case.  */
bool cursor_skip_word_caseless (struct cursor *, char const *word);

/* If a fold comes next, move past it and return true.  A fold is a line end
   and one blank, with which vCard continues a long line.  */
bool cursor_skip_fold (struct cursor *);

/* Remove the last character, which may be an escape, from *TEXT, and return
   it.  */
struct character take_last_character (struct span *text);

/* Is C among BYTES?  If they are constant, this compiles to a few bit
   tests.  */
static ALWAYS_INLINE bool
is_one_of (int32_t c, char const *bytes)
{
  /* GCC folds the loop only if it knows the count beforehand.  */
  size_t const size = strlen (bytes);
  bool found = false;
#pragma GCC unroll 16
  for (size_t i = 0; i < size; i++)
    found |= c == bytes[i];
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

/* Does CHARACTER close the quote OPENER?  A quote that is escaped more deeply
   than the opening one, or in another way, is data.  */
static inline bool
closes_quotes (struct character opener, struct character character)
{
  return character.code == opener.code
         && (!character.escape
             || (character.escape == opener.escape
                 && character.depth <= opener.depth));
}

#endif
