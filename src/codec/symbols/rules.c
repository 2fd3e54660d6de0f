/* What each byte means to a decoder, in a given mode.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/rules.h"

#include <string.h>

#include "codec/symbols/character.h"

/* Return the class of a character that no other rule covers.  */
static uint8_t
fallback_class (struct rules const *rules)
{
  return rules->mode & ALLOW_GARBAGE ? CLASS_GARBAGE : CLASS_INVALID;
}

/* Return the class of a separator.  --ignore-garbage skips one anywhere.  */
static uint8_t
separator_class (struct rules const *rules)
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

  /* Case matters after all if --alphabet has a letter in both cases.  */
  bool caseless = encoding->caseless;
  for (int i = 0; i < radix; i++)
    if (c_isalpha (symbol[i]) && value[other_case (symbol[i])] < VALUE_LIMIT)
      caseless = false;
  for (int i = 0; caseless && i < radix; i++)
    if (c_isalpha (symbol[i]))
      value[other_case (symbol[i])]
          = rules->mode & MODE_STRICT ? CLASS_OTHER_CASE : i;
}

/* Add the rules of --forgiving that concern particular symbols, such as
   reading 0 as O in base32.  They make no sense under --alphabet.  */
static void
add_aliases (struct rules *rules)
{
  uint8_t *value = rules->lookup.value;
  struct encoding const *encoding = rules->format.encoding;
  for (char const *pair = encoding->aliases; pair && *pair; pair += 2)
    value[(uint8_t) pair[0]] = value[(uint8_t) pair[1]];
  if (encoding->ambiguous && !(rules->mode & ALLOW_GARBAGE))
    value[(uint8_t) encoding->ambiguous] = CLASS_AMBIGUOUS;
  if (encoding->is_hex)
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
  memset (rules->lookup.value, fallback_class (rules),
          sizeof rules->lookup.value);
  /* Read UTF-8 a character at a time.  --forgiving skips some such characters,
     and otherwise the message must name the whole character.  */
  if (!(mode & ALLOW_GARBAGE))
    memset (rules->lookup.value + 0x80, CLASS_ESCAPE, 0x80);
  add_symbols (rules);
  if (encoding->padded)
    classify (rules, "=", CLASS_PAD);
  if (format_is_adobe (format))
    rules->lookup.value[ZEROS_SYMBOL] = CLASS_ZEROS;

  if (mode & MODE_STRICT)
    {
      /* Under --crlf, rules_read_escape reads CR LF as one lexeme.  */
      classify (rules, "\r", format->crlf ? CLASS_ESCAPE : CLASS_OTHER_EOL);
      classify (rules, "\n", format->crlf ? CLASS_OTHER_EOL : CLASS_BREAK);
    }
  else if (!(mode & ALLOW_GARBAGE))
    add_skips (rules);

  if (mode & ALLOW_PERCENT && encoding->may_be_escaped)
    classify (rules, "%", CLASS_ESCAPE);
  if (mode & ALLOW_PASTED)
    {
      classify (rules, encoding->may_be_escaped ? "\033\\&" : "\033\\",
                CLASS_ESCAPE);
      if (!format->alphabet)
        add_aliases (rules);
    }
  if (mode & CHECK_BOUNDARY)
    rules->lookup.value['-'] = rules->lookup.value['_'] = CLASS_WATCHED;
}

/* Read a backslash at P that starts no escape of JSON.  It may continue a
   line, or start the \x before a hexadecimal byte.  */
static struct lexeme
read_backslash (struct rules const *rules, char const *p)
{
  if (p[1] == '\n' || p[1] == '\r')
    return (struct lexeme){ 2, *p, CLASS_BREAK };
  if (p[1] == 'x' && rules->format.encoding->is_hex)
    return (struct lexeme){ 2, *p, separator_class (rules) };
  return (struct lexeme){ 1, *p, fallback_class (rules) };
}

/* Return the class of the character C, which took several bytes.  */
static uint8_t
class_of (struct rules const *rules, int32_t c)
{
  if (c == NO_CHARACTER)
    return CLASS_GARBAGE;
  if (rules->mode & ALLOW_PASTED && is_pasted_filler (c))
    return separator_class (rules);
  /* Escapes are read only once: the % that %25 stands for starts no other.  */
  return c < 0x80 && rules->lookup.value[c] != CLASS_ESCAPE
             ? rules->lookup.value[c]
             : fallback_class (rules);
}

struct lexeme
rules_read_escape (struct rules const *rules, char const *p, char const *end,
                   bool last)
{
  if (p + 1 == end && !last)
    return (struct lexeme){ .size = UNDECIDED };
  if (*p == '\r')
    return eol_at (p, end, true) ? (struct lexeme){ 2, *p, CLASS_BREAK }
                                 : (struct lexeme){ 1, *p, CLASS_OTHER_EOL };

  struct character character = { 0 };
  if (*p != '\\' || rules->format.encoding->may_be_escaped)
    character = character_at (p, end, last);
  if (character.size)
    return (struct lexeme){ character.size, character.code,
                            class_of (rules, character.code) };
  if (*p == '\\' && p + 1 < end)
    return read_backslash (rules, p);
  return (struct lexeme){ 1, character_of_byte (*p), fallback_class (rules) };
}
