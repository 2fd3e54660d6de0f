/* Characters that take several bytes: UTF-8, escapes and colour codes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/character.h"

#include "unistr.h"

enum
{
  COLOUR_CODE_MAX = 64,
  REFERENCE_DIGITS_MAX = 7
};

/* The result where the text ends inside a spelling.  */
static struct spelling
cut_short (bool last)
{
  return (struct spelling){ last ? 0 : UNDECIDED, 0 };
}

static struct spelling const none;

static struct spelling
read_utf8 (char const *p, char const *end, bool last)
{
  ucs4_t character;
  int size = u8_mbtoucr (&character, (uint8_t const *) p, end - p);
  return size > 0     ? (struct spelling){ size, (int32_t) character }
         : size == -2 ? cut_short (last)
                      : none;
}

/* ESC [ 1;32 m  */
static struct spelling
read_colour_code (char const *p, char const *end, bool last)
{
  for (int i = 1; i < COLOUR_CODE_MAX; i++)
    {
      if (p + i == end)
        return cut_short (last);
      if (i > 1 && p[i] == 'm')
        return (struct spelling){ i + 1, NO_CHARACTER };
      if (i == 1 ? p[i] != '[' : !c_isdigit (p[i]) && p[i] != ';')
        break;
    }
  return none;
}

/* A prefix, and then hexadecimal digits from offset FIRST up to SIZE.  */
static struct spelling
read_hex (char const *p, char const *end, bool last, int first, int size)
{
  int32_t value = 0;
  for (int i = first; i < size; i++)
    {
      if (p + i == end)
        return cut_short (last);
      if (!c_isxdigit (p[i]))
        return none;
      value = value * 16 + hex_digit (p[i]);
    }
  return (struct spelling){ size, value };
}

static struct spelling
read_backslash (char const *p, char const *end, bool last)
{
  static char const letters[] = { 'n', 'r', 't', '/' };
  if (p + 1 == end)
    return cut_short (last);
  char const *letter = memchr (letters, p[1], sizeof letters);
  return letter        ? (struct spelling){ 2, "\n\r\t/"[letter - letters] }
         : p[1] == 'u' ? read_hex (p, end, last, 2, 6)
                       : none;
}

/* &#13; or &#xD;  */
static struct spelling
read_reference (char const *p, char const *end, bool last)
{
  if (end - p > 1 && p[1] != '#')
    return none;
  if (end - p < 3)
    return cut_short (last);

  bool const hex = c_tolower (p[2]) == 'x';
  int const first = 2 + hex;
  int32_t value = 0;
  for (int i = first;; i++)
    {
      if (p + i == end)
        return cut_short (last);
      if (p[i] == ';' && i > first && value <= CODE_POINT_MAX)
        return (struct spelling){ i + 1, value };
      if (i == first + REFERENCE_DIGITS_MAX
          || !(hex ? c_isxdigit (p[i]) : c_isdigit (p[i])))
        return none;
      value = value * (hex ? 16 : 10) + hex_digit (p[i]);
    }
}

struct spelling
spelling_at (char const *p, char const *end, bool last)
{
  switch (*p)
    {
    case '\033':
      return read_colour_code (p, end, last);
    case '\\':
      return read_backslash (p, end, last);
    case '&':
      return read_reference (p, end, last);
    case '%':
      {
        struct spelling escape = read_hex (p, end, last, 1, 3);
        escape.character = character_of_byte ((char) escape.character);
        return escape;
      }
    default:
      return c_isascii (*p) ? none : read_utf8 (p, end, last);
    }
}

bool
is_pasted_filler (int32_t c)
{
  return c == 0xa0 || has_no_width (c) || c == 0x2018 || c == 0x2019
         || c == 0x201c || c == 0x201d;
}
