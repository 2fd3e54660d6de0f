/* The languages around a data URI, and its data as they hand it to a browser.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/context/languages.h"

void
languages_add (struct languages *self, enum language language, int count)
{
  for (; count > 0 && self->count < LANGUAGES_MAX; count--)
    self->list[self->count++] = language;
}

static bool
starts_escape (enum language language, int32_t c)
{
  return language == LANGUAGE_MARKDOWN ? is_one_of (c, "&\\")
         : language == LANGUAGE_MARKUP ? c == '&'
                                       : c == '\\';
}

/* Read the reference that TEXT starts with, but not one that it stands for:
   "&amp;lt;" is the text "&lt;".  */
static struct character
read_one_reference (struct span text, bool last)
{
  struct span rest = text;
  if (skip_word_caseless (&rest, "&amp;"))
    return (struct character){ '&', sizeof "&amp;" - 1, ESCAPE_REFERENCE, 1 };
  struct character character = page_character_at (text.start, text.end, last);
  /* HTML reads these numbers as Windows-1252, and XML does not.  */
  if (0x80 <= character.code && character.code < 0xa0)
    character.escape = ESCAPE_UNKNOWN;
  return character;
}

/* Read the escape of LANGUAGE that TEXT, of two or more bytes, starts with. */
static struct character
read_one_escape (enum language language, struct span text, bool last)
{
  if (*text.start == '&')
    return read_one_reference (text, last);
  char const c = text.start[1];
  if (language == LANGUAGE_MARKDOWN && !c_ispunct (c))
    return (struct character){ .code = '\\', .size = 1 };
  if (c == '\\')
    return (struct character){ c, 2, ESCAPE_BACKSLASH, 1 };
  if (language == LANGUAGE_STRING && is_one_of (c, "bf"))
    return (struct character){ c == 'b' ? '\b' : '\f', 2, ESCAPE_BACKSLASH,
                               1 };
  return page_character_at (text.start, text.end, last);
}

static struct character
take_byte (struct cursor *cursor)
{
  if (cursor->next == cursor->end)
    return cursor_take (cursor);
  return (struct character){ .code = character_of_byte (*cursor->next++),
                             .size = 1 };
}

/* Like languages_take, for the COUNT outermost languages in LIST.  This
   recurses at most LANGUAGES_MAX deep.  */
static struct character /* NOLINTNEXTLINE(misc-no-recursion) */
take_through (enum language const *list, int count, struct cursor *cursor)
{
  if (count == 0)
    return take_byte (cursor);
  struct character character = take_through (list, count - 1, cursor);
  if (character.escape == ESCAPE_UNKNOWN)
    return character;
  if (!starts_escape (list[count - 1], character.code))
    return (struct character){ .code = character.code };

  /* The outer languages may have escaped the rest of this escape too.  So
     collect its text from them, and note where each character ends.  */
  char text[CHARACTER_SIZE_MAX] = { (char) character.code };
  char const *ends[CHARACTER_SIZE_MAX] = { cursor->next };
  for (int size = 1;;)
    {
      struct character const next = take_through (list, count - 1, cursor);
      if (next.code == NO_CHARACTER)
        continue;
      bool const last
          = !c_isascii (next.code) || next.escape == ESCAPE_UNKNOWN;
      text[size] = (char) (last ? 0 : next.code);
      ends[size++] = cursor->next;
      character = read_one_escape (list[count - 1],
                                   (struct span){ text, text + size }, last);
      if (character.size != UNDECIDED)
        {
          cursor->next = ends[character.size - 1];
          return character;
        }
    }
}

struct character
languages_take (struct languages const *self, struct cursor *cursor)
{
  char const *start = cursor->next;
  struct character character = take_through (self->list, self->count, cursor);
  /* Half of a surrogate pair has no UTF-8.  */
  if (character.escape == ESCAPE_UNKNOWN
      || (character.code & ~0x7ff) == 0xd800)
    character = (struct character){ *start, 1, ESCAPE_UNKNOWN, 0 };
  return character;
}
