/* What each byte means to a decoder, in a given mode.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/rules.h"

#include "codec/symbols/character.h"

/* The class of a byte that no rule explains.  */
static uint8_t
unexplained (struct rules const *rules)
{
  return rules->mode & ALLOW_GARBAGE ? CLASS_GARBAGE : CLASS_INVALID;
}

/* The class of what may stand between groups.  */
static uint8_t
separator (struct rules const *rules)
{
  return rules->mode & ALLOW_GARBAGE ? CLASS_GARBAGE : CLASS_SEPARATOR;
}

/* Give CLASS to those of BYTES that are not symbols.  */
static void
classify (struct rules *rules, char const *bytes, uint8_t class)
{
  for (; bytes && *bytes; bytes++)
    if (rules->lookup.value[(uint8_t) *bytes] >= VALUE_LIMIT)
      rules->lookup.value[(uint8_t) *bytes] = class;
}

static uint8_t
other_case (char letter)
{
  return c_isupper (letter) ? c_tolower (letter) : c_toupper (letter);
}

static void
add_symbols (struct rules *rules)
{
  uint8_t *value = rules->lookup.value;
  struct encoding const *encoding = rules->format.encoding;
  int const radix = encoding_radix (encoding);
  char symbol[VALUE_LIMIT];
  format_symbols (&rules->format, symbol);
  rules->zero = symbol[0];
  for (int i = 0; i < radix; i++)
    value[(uint8_t) symbol[i]] = i;

  bool caseless = encoding->caseless;
  for (int i = 0; i < radix; i++)
    if (c_isalpha (symbol[i]) && value[other_case (symbol[i])] < VALUE_LIMIT)
      caseless = false;
  for (int i = 0; caseless && i < radix; i++)
    if (c_isalpha (symbol[i]))
      value[other_case (symbol[i])]
          = rules->mode & MODE_STRICT ? CLASS_OTHER_CASE : i;
}

/* Add the rules that name symbols, and so suit only the standard alphabet.  */
static void
add_aliases (struct rules *rules)
{
  uint8_t *value = rules->lookup.value;
  struct encoding const *encoding = rules->format.encoding;
  for (char const *pair = encoding->aliases; pair && *pair; pair += 2)
    value[(uint8_t) pair[0]] = value[(uint8_t) pair[1]];
  if (encoding->ambiguous && !(rules->mode & ALLOW_GARBAGE))
    value[(uint8_t) encoding->ambiguous] = CLASS_AMBIGUOUS;
  if (encoding->hex_prefixes)
    classify (rules, "xX", CLASS_HEX_X);
}

static void
add_skips (struct rules *rules)
{
  struct encoding const *encoding = rules->format.encoding;
  classify (rules, "\r\n", CLASS_BREAK);
  classify (rules, " \t", CLASS_BLANK);
  rules->grouping = encoding->grouping;
  if (rules->mode & ALLOW_SPACES || encoding->spaced)
    {
      classify (rules, "\f\v", CLASS_SEPARATOR);
      rules->grouping = encoding->whole_bytes ? encoding->grouping : 1;
    }
  if (rules->mode & ALLOW_PASTED)
    {
      classify (rules, "\"'", CLASS_SEPARATOR);
      classify (rules, encoding->separators, CLASS_SEPARATOR);
    }
}

void
rules_init (struct rules *rules, struct format const *format, int mode)
{
  struct encoding const *encoding = format->encoding;
  rules->format = *format;
  rules->mode = mode;
  rules->grouping = 1;
  memset (rules->lookup.value, unexplained (rules),
          sizeof rules->lookup.value);
  /* Read UTF-8 by characters, if only to name the one at fault.  */
  if (!(mode & ALLOW_GARBAGE))
    memset (rules->lookup.value + 0x80, CLASS_ESCAPE, 0x80);
  add_symbols (rules);
  if (encoding->padded)
    classify (rules, "=", CLASS_PAD);
  if (format_is_adobe (format))
    rules->lookup.value[ZEROS_SYMBOL] = CLASS_ZEROS;

  if (mode & MODE_STRICT)
    {
      classify (rules, "\r", format->crlf ? CLASS_ESCAPE : CLASS_OTHER_EOL);
      classify (rules, "\n", format->crlf ? CLASS_OTHER_EOL : CLASS_BREAK);
    }
  else if (!(mode & ALLOW_GARBAGE))
    add_skips (rules);

  if (mode & ALLOW_PERCENT && encoding->escapes)
    classify (rules, "%", CLASS_ESCAPE);
  if (mode & ALLOW_PASTED)
    {
      classify (rules, encoding->escapes ? "\033\\&" : "\033\\", CLASS_ESCAPE);
      if (!format->alphabet)
        add_aliases (rules);
    }
}

/* Read the backslash at P if it continues a line or starts \x.  */
static struct token
read_backslash (struct rules const *rules, char const *p)
{
  if (p[1] == '\n' || p[1] == '\r')
    return (struct token){ 2, *p, CLASS_BREAK };
  if (p[1] == 'x' && rules->format.encoding->hex_prefixes)
    return (struct token){ 2, *p, separator (rules) };
  return (struct token){ 1, *p, unexplained (rules) };
}

static uint8_t
class_of (struct rules const *rules, int32_t c)
{
  if (c == NO_CHARACTER)
    return CLASS_GARBAGE;
  if (rules->mode & ALLOW_PASTED && is_pasted_filler (c))
    return separator (rules);
  /* What an escape stands for does not start another.  */
  return c < 0x80 && rules->lookup.value[c] != CLASS_ESCAPE
             ? rules->lookup.value[c]
             : unexplained (rules);
}

struct token
rules_read_escape (struct rules const *rules, char const *p, char const *end,
                   bool last)
{
  if (p + 1 == end && !last)
    return (struct token){ .size = UNDECIDED };
  if (*p == '\r')
    return eol_at (p, end, true) ? (struct token){ 2, *p, CLASS_BREAK }
                                 : (struct token){ 1, *p, CLASS_OTHER_EOL };

  struct character character = { 0 };
  if (*p != '\\' || rules->format.encoding->escapes)
    character = character_at (p, end, last);
  if (character.size)
    return (struct token){ character.size, character.code,
                           class_of (rules, character.code) };
  if (*p == '\\' && p + 1 < end)
    return read_backslash (rules, p);
  return (struct token){ 1, character_of_byte (*p), unexplained (rules) };
}
