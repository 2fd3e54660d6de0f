/* Read the characters of a page, however its languages escape them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/cursor.h"

#include "minmax.h"

enum
{
  SIGHT = 2048,
  GLYPH_MAX = 32,
  CSS_DIGITS_MAX = 6
};

static struct glyph const undecided = { .size = UNDECIDED };

static struct glyph
unknown (char const *p)
{
  return (struct glyph){ *p, 1, ESCAPE_UNKNOWN, 0 };
}

/* Read the text from P on as spelling_at would, if it followed FIRST.  */
static struct spelling
spelling_after (char first, char const *p, char const *end, bool last)
{
  char text[GLYPH_MAX] = { first };
  idx_t const size = MIN (end - p, GLYPH_MAX - 1);
  memcpy (text + 1, p, size);
  return spelling_at (text, text + 1 + size, last);
}

/* Read the digits at P of CSS's \3c, and the white space that ends them. Other
   languages have \b, \f and octal, so without that it takes six digits, or a
   character that needs escaping.  */
static struct spelling
read_css_digits (char const *p, char const *end, bool last)
{
  int32_t c = 0;
  int size = 0;
  for (; size < CSS_DIGITS_MAX && p + size < end && c_isxdigit (p[size]);
       size++)
    c = c * 16 + hex_digit (p[size]);
  if (p + size == end && !last)
    return (struct spelling){ UNDECIDED, 0 };

  bool const spaced = p + size < end && c_isspace (p[size]);
  bool const believed = spaced || size == CSS_DIGITS_MAX || c_ispunct (c)
                        || c == ' ' || c == '\n';
  return believed && (c >= ' ' || c == '\n' || c == '\r' || c == '\t')
                 && c <= CODE_POINT_MAX
             ? (struct spelling){ size + spaced, c }
             : (struct spelling){ 0 };
}

/* Read the escape at P, which DEPTH backslashes precede, without them.  */
static struct spelling
read_escape (char const *p, char const *end, bool last, int depth)
{
  if (c_isxdigit (*p))
    return read_css_digits (p, end, last);
  if (*p == 'x')
    return spelling_after ('%', p + 1, end, last);

  struct spelling high = spelling_after ('\\', p, end, last);
  high.size -= high.size > 0;
  if (high.size <= 0 || (high.character & ~0x3ff) != 0xd800)
    return high;

  /* JSON writes a character past U+FFFF as a pair of surrogates.  */
  if (end - p <= high.size + depth)
    return last ? high : (struct spelling){ UNDECIDED, 0 };
  char const *second = p + high.size + depth;
  struct spelling const low = spelling_after ('\\', second, end, last);
  if (low.size == UNDECIDED)
    return low;
  return low.size && (low.character & ~0x3ff) == 0xdc00
                 && memcmp (p - depth, second - depth, depth) == 0
             ? (struct spelling){ high.size + depth + low.size - 1,
                                  0x10000 + (high.character % 0x400 << 10)
                                      + low.character % 0x400 }
             : high;
}

static struct glyph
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
    return eol ? (struct glyph){ NO_CHARACTER, depth + eol, ESCAPE_BACKSLASH,
                                 depth }
               : unknown (start);

  struct spelling const spelling = read_escape (p, end, last, depth);
  if (spelling.size == UNDECIDED)
    return undecided;
  if (spelling.size)
    return (struct glyph){ spelling.character, depth + spelling.size,
                           ESCAPE_BACKSLASH, depth };
  return c_ispunct (*p) || *p == ' '
             ? (struct glyph){ *p, depth + 1, ESCAPE_BACKSLASH, depth }
             : unknown (start);
}

static struct glyph
read_reference (char const *start, char const *end, bool last)
{
  static struct
  {
    char const *name;
    char character;
  } const names[] = { { "quot;", '"' },   { "apos;", '\'' }, { "lt;", '<' },
                      { "gt;", '>' },     { "plus;", '+' },  { "sol;", '/' },
                      { "equals;", '=' }, { "colon;", ':' }, { "semi;", ';' },
                      { "comma;", ',' } };
  struct span rest = { start + 1, end };
  int depth = 1;
  while (skip_word (&rest, "amp;"))
    depth++;
  char const *name_end = skip_while (rest.start, end, c_isalnum);
  struct spelling spelling = spelling_after ('&', rest.start, end, last);
  if (spelling.size == UNDECIDED || (name_end == end && !last))
    return undecided;
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (span_starts (rest, names[i].name))
      spelling = (struct spelling){ (int) strlen (names[i].name) + 1,
                                    names[i].character };

  int const size = (int) (rest.start - start);
  if (spelling.size)
    return (struct glyph){ spelling.character, size - 1 + spelling.size,
                           ESCAPE_REFERENCE, depth };
  if (depth > 1)
    return (struct glyph){ '&', size, ESCAPE_REFERENCE, depth - 1 };
  return name_end < end && is_one_of (*name_end, ";#")
             ? unknown (start)
             : (struct glyph){ .character = '&', .size = 1 };
}

static bool
stands_for_itself (char byte)
{
  return c_isascii (byte) && !is_one_of (byte, "\\&%");
}

static struct glyph
glyph_at (char const *p, char const *end, bool last)
{
  if (p == end)
    return last ? (struct glyph){ .character = END_OF_TEXT } : undecided;
  if (stands_for_itself (*p))
    return (struct glyph){ .character = *p, .size = 1 };
  end = within (p, end, GLYPH_MAX);
  last |= end - p == GLYPH_MAX;
  if (*p == '\\')
    return read_backslashes (p, end, last);
  if (*p == '&')
    return read_reference (p, end, last);
  struct spelling const spelling = spelling_at (p, end, last);
  return spelling.size
             ? (struct glyph){ spelling.character, spelling.size,
                               *p == '%' ? ESCAPE_PERCENT : ESCAPE_NONE, 0 }
             : (struct glyph){ .character = character_of_byte (*p),
                               .size = 1 };
}

struct cursor
cursor_at (struct piece const *in, char const *p, bool *starved)
{
  char const *end = within (p, in->end, SIGHT);
  return (struct cursor){ p, end, in->last || end - p == SIGHT, starved };
}

struct glyph
cursor_take (struct cursor *self)
{
  struct glyph glyph = glyph_at (self->next, self->end, self->last);
  if (glyph.size == UNDECIDED)
    {
      *self->starved = true;
      glyph = (struct glyph){ .character = END_OF_TEXT };
    }
  self->next += glyph.size;
  return glyph;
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
      if (!test (cursor_take (&ahead).character))
        return count;
      *self = ahead;
    }
}

bool
cursor_skip_word (struct cursor *self, char const *word)
{
  struct cursor ahead = *self;
  for (; *word; word++)
    if (c_tolower (cursor_take (&ahead).character) != *word)
      return false;
  *self = ahead;
  return true;
}

bool
cursor_skip_fold (struct cursor *self)
{
  struct cursor ahead = *self;
  if (ahead.next < ahead.end && c_isalnum (*ahead.next))
    return false;
  cursor_skip_word (&ahead, "\r");
  if (!cursor_skip_word (&ahead, "\n")
      || !c_isblank (cursor_take (&ahead).character))
    return false;
  *self = ahead;
  return true;
}

struct glyph
take_last_glyph (struct span *text)
{
  struct glyph glyph = { .character = END_OF_TEXT };
  for (char const *p = text->start; p < text->end && glyph.size == 0; p++)
    {
      if (p + 1 < text->end && stands_for_itself (*p))
        continue;
      struct glyph const found = glyph_at (p, text->end, true);
      if (found.size == text->end - p)
        glyph = found;
    }
  text->end -= glyph.size;
  return glyph;
}
