/* Read the characters of a page, undoing the escapes of HTML, CSS, JSON,
   JavaScript and URLs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/cursor.h"

#include <string.h>

#include "minmax.h"

enum
{
  /* How many bytes a cursor sees.  This bounds the input that is held back. */
  LOOK_AHEAD = 2048,
  CSS_DIGITS_MAX = 6
};

static struct character const undecided = { .size = UNDECIDED };

static struct character
unknown_escape (char const *p)
{
  return (struct character){ *p, 1, ESCAPE_UNKNOWN, 0 };
}

/* Read the digits at P of a CSS escape such as "\3c ", and any white space
   that ends them.  In other languages \b, \f and \74 mean something else.  So
   an escape without that white space counts as CSS only if it has all six
   digits, or stands for punctuation, a space or LF.  An escape for a control
   character other than tab, CR or LF never counts.  Only its context can tell
   JSON's "\face " from CSS, so here it is U+FACE.  */
static struct character
read_css_digits (char const *p, char const *end, bool last)
{
  int32_t c = 0;
  int size = 0;
  for (; size < CSS_DIGITS_MAX && p + size < end && c_isxdigit (p[size]);
       size++)
    c = c * 16 + hex_digit (p[size]);
  if (p + size == end && !last)
    return undecided;

  bool const spaced = p + size < end && c_isspace (p[size]);
  bool const believed = spaced || size == CSS_DIGITS_MAX || c_ispunct (c)
                        || c == ' ' || c == '\n';
  return believed && (c >= ' ' || c == '\n' || c == '\r' || c == '\t')
                 && c <= CODE_POINT_MAX
             ? (struct character){ .code = c, .size = size + spaced }
             : (struct character){ 0 };
}

/* Read the rest of an escape, at P, after its DEPTH backslashes.  The size of
   the result does not include them.  */
static struct character
read_escape (char const *p, char const *end, bool last, int depth)
{
  if (c_isxdigit (*p))
    return read_css_digits (p, end, last);
  if (*p == 'x')
    return with_prefix (1, read_hex_byte (p + 1, end, last), ESCAPE_NONE, 0);

  struct character const high = read_json_escape (p, end, last);
  if (high.size <= 0 || (high.code & ~0x3ff) != 0xd800)
    return high;

  /* JSON writes a character past U+FFFF as a pair of surrogates.  */
  if (end - p <= high.size + depth)
    return last ? high : undecided;
  char const *second = p + high.size + depth;
  struct character const low = read_json_escape (second, end, last);
  if (low.size == UNDECIDED)
    return low;
  return low.size && (low.code & ~0x3ff) == 0xdc00
                 && memcmp (p - depth, second - depth, depth) == 0
             ? (struct character){ .code = 0x10000 + (high.code % 0x400 << 10)
                                           + low.code % 0x400,
                                   .size = high.size + depth + low.size }
             : high;
}

/* Read the escape at START.  It has several backslashes if it is in a string
   inside another string.  */
static struct character
read_backslashes (char const *start, char const *end, bool last)
{
  char const *p = start;
  while (p < end && *p == '\\')
    p++;
  int const depth = (int) (p - start);
  int const eol = eol_at (p, end, last);
  if (eol == UNDECIDED)
    return undecided;
  if (eol || p == end)
    return eol ? (struct character){ NO_CHARACTER, depth + eol,
                                     ESCAPE_BACKSLASH, depth }
               : unknown_escape (start);

  struct character const escaped = read_escape (p, end, last, depth);
  if (escaped.size)
    return with_prefix (depth, escaped, ESCAPE_BACKSLASH, depth);
  return c_ispunct (*p) || *p == ' '
             ? (struct character){ *p, depth + 1, ESCAPE_BACKSLASH, depth }
             : unknown_escape (start);
}

/* Read the HTML character reference at START, such as "&lt;" or, escaped
   twice, "&amp;lt;".  An '&' that starts nothing like one stands for
   itself.  */
static struct character
read_reference (char const *start, char const *end, bool last)
{
  static struct
  {
    char const *name;
    char code;
  } const names[] = { { "quot;", '"' },   { "apos;", '\'' }, { "lt;", '<' },
                      { "gt;", '>' },     { "plus;", '+' },  { "sol;", '/' },
                      { "equals;", '=' }, { "colon;", ':' }, { "semi;", ';' },
                      { "comma;", ',' } };
  struct span rest = { start + 1, end };
  int depth = 1;
  while (skip_word_caseless (&rest, "amp;"))
    depth++;
  char const *name_end = skip_while (rest.start, end, c_isalnum);
  struct character escaped = read_numeric_reference (rest.start, end, last);
  if (escaped.size == UNDECIDED || (name_end == end && !last))
    return undecided;
  bool const is_named = name_end < end && *name_end == ';';
  for (size_t i = 0; is_named && i < sizeof names / sizeof *names; i++)
    if (*rest.start == *names[i].name && span_starts (rest, names[i].name))
      escaped = (struct character){ .code = names[i].code,
                                    .size = (int) strlen (names[i].name) };

  int const size = (int) (rest.start - start);
  if (escaped.size)
    return with_prefix (size, escaped, ESCAPE_REFERENCE, depth);
  if (depth > 1)
    return (struct character){ '&', size, ESCAPE_REFERENCE, depth - 1 };
  return name_end < end && is_one_of (*name_end, ";#")
             ? unknown_escape (start)
             : (struct character){ .code = '&', .size = 1 };
}

static bool
stands_for_itself (char byte)
{
  return c_isascii (byte) && !is_one_of (byte, "\\&%");
}

struct character
page_character_at (char const *p, char const *end, bool last)
{
  if (p == end)
    return last ? (struct character){ .code = END_OF_TEXT } : undecided;
  if (stands_for_itself (*p))
    return (struct character){ .code = *p, .size = 1 };
  end = within (p, end, CHARACTER_SIZE_MAX);
  last |= end - p == CHARACTER_SIZE_MAX;
  if (*p == '\\')
    return read_backslashes (p, end, last);
  if (*p == '&')
    return read_reference (p, end, last);
  struct character const found = character_at (p, end, last);
  return found.size
             ? found
             : (struct character){ .code = character_of_byte (*p), .size = 1 };
}

struct cursor
cursor_at (struct piece const *in, char const *p, bool *starved)
{
  char const *end = within (p, in->end, LOOK_AHEAD);
  bool const limited = end - p == LOOK_AHEAD;
  return (struct cursor){ p, end, in->last || limited, limited, starved };
}

bool
cursor_is_at_limit (struct cursor const *self)
{
  return self->limited && self->end - self->next < CHARACTER_SIZE_MAX;
}

struct character
cursor_take (struct cursor *self)
{
  if (self->next < self->end && stands_for_itself (*self->next))
    return (struct character){ .code = *self->next++, .size = 1 };
  struct character character
      = page_character_at (self->next, self->end, self->last);
  if (character.size == UNDECIDED)
    {
      *self->starved = true;
      character = (struct character){ .code = END_OF_TEXT };
    }
  self->next += character.size;
  return character;
}

int
cursor_skip (struct cursor *self, bool (*test) (int))
{
  for (int count = 0;; count++)
    {
      /* Most of what is skipped is letters, which need no closer look.  */
      for (; self->next < self->end && is_letter_or_digit (*self->next)
             && test (*self->next);
           count++)
        self->next++;
      struct cursor ahead = *self;
      if (!test (cursor_take (&ahead).code))
        return count;
      *self = ahead;
    }
}

bool
cursor_skip_word_caseless (struct cursor *self, char const *word)
{
  struct cursor ahead = *self;
  for (; *word; word++)
    if (c_tolower (cursor_take (&ahead).code) != *word)
      return false;
  *self = ahead;
  return true;
}

bool
cursor_skip_fold (struct cursor *self)
{
  if (self->next < self->end && *self->next >= ' '
      && stands_for_itself (*self->next))
    return false;
  struct cursor ahead = *self;
  cursor_skip_word_caseless (&ahead, "\r");
  if (!cursor_skip_word_caseless (&ahead, "\n")
      || !c_isblank (cursor_take (&ahead).code))
    return false;
  *self = ahead;
  return true;
}

struct character
take_last_character (struct span *text)
{
  struct character character = { .code = END_OF_TEXT };
  for (char const *p = text->end - MIN (span_size (*text), CHARACTER_SIZE_MAX);
       p < text->end && character.size == 0; p++)
    {
      if (p + 1 < text->end && stands_for_itself (*p))
        continue;
      struct character const found = page_character_at (p, text->end, true);
      if (found.size == text->end - p)
        character = found;
    }
  text->end -= character.size;
  return character;
}
