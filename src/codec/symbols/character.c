/* Read characters that take several bytes: UTF-8, escapes and colour codes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/character.h"

#include <string.h>

#include "unistr.h"

enum
{
  COLOUR_CODE_MAX = 64,
  REFERENCE_DIGITS_MAX = 7
};

/* Return the result for a text that ends inside a character: wait for more,
   unless this is the LAST piece.  */
static struct character
cut_short (bool last)
{
  return (struct character){ .size = last ? 0 : UNDECIDED };
}

static struct character const none;

static struct character
read_utf8 (char const *p, char const *end, bool last)
{
  ucs4_t code;
  int size = u8_mbtoucr (&code, (uint8_t const *) p, end - p);
  return size > 0 ? (struct character){ .code = (int32_t) code, .size = size }
         : size == -2 ? cut_short (last)
                      : none;
}

/* Read a terminal's colour code, such as ESC [ 1 ; 3 2 m.  */
static struct character
read_colour_code (char const *p, char const *end, bool last)
{
  for (int i = 1; i < COLOUR_CODE_MAX; i++)
    {
      if (p + i == end)
        return cut_short (last);
      if (i > 1 && p[i] == 'm')
        return (struct character){ .code = NO_CHARACTER, .size = i + 1 };
      if (i == 1 ? p[i] != '[' : !c_isdigit (p[i]) && p[i] != ';')
        break;
    }
  return none;
}

static struct character
read_hex_digits (char const *p, char const *end, bool last, int count)
{
  int32_t code = 0;
  for (int i = 0; i < count; i++)
    {
      if (p + i == end)
        return cut_short (last);
      if (!c_isxdigit (p[i]))
        return none;
      code = code * 16 + hex_digit (p[i]);
    }
  return (struct character){ .code = code, .size = count };
}

struct character
read_hex_byte (char const *p, char const *end, bool last)
{
  struct character byte = read_hex_digits (p, end, last, 2);
  byte.code = character_of_byte ((char) byte.code);
  return byte;
}

struct character
read_json_escape (char const *p, char const *end, bool last)
{
  static char const letters[] = { 'n', 'r', 't', '/' };
  if (p == end)
    return cut_short (last);
  if (*p == 'u')
    return with_prefix (1, read_hex_digits (p + 1, end, last, 4), ESCAPE_NONE,
                        0);
  char const *letter = memchr (letters, *p, sizeof letters);
  return letter ? (struct character){ .code = "\n\r\t/"[letter - letters],
                                      .size = 1 }
                : none;
}

struct character
read_numeric_reference (char const *p, char const *end, bool last)
{
  if (p < end && *p != '#')
    return none;
  if (end - p < 2)
    return cut_short (last);

  bool const hex = c_tolower (p[1]) == 'x';
  int const first = 1 + hex;
  int32_t code = 0;
  for (int i = first;; i++)
    {
      if (p + i == end)
        return cut_short (last);
      if (p[i] == ';' && i > first && code <= CODE_POINT_MAX)
        return (struct character){ .code = code, .size = i + 1 };
      if (i == first + REFERENCE_DIGITS_MAX
          || !(hex ? c_isxdigit (p[i]) : c_isdigit (p[i])))
        return none;
      code = code * (hex ? 16 : 10) + hex_digit (p[i]);
    }
}

struct character
character_at (char const *p, char const *end, bool last)
{
  switch (*p)
    {
    case '\033':
      return read_colour_code (p, end, last);
    case '\\':
      return with_prefix (1, read_json_escape (p + 1, end, last),
                          ESCAPE_BACKSLASH, 1);
    case '&':
      return with_prefix (1, read_numeric_reference (p + 1, end, last),
                          ESCAPE_REFERENCE, 1);
    case '%':
      return with_prefix (1, read_hex_byte (p + 1, end, last), ESCAPE_PERCENT,
                          0);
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
