/* What each byte means to a decoder, in a given mode.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/rules.h"

#include "stream/text.h"

/* The class of a byte that no rule explains.  */
static uint8_t
unexplained (struct rules const *rules)
{
  return rules->mode & ALLOW_GARBAGE ? CLASS_GARBAGE : CLASS_INVALID;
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
  if (rules->mode & ALLOW_SPACES)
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
  add_symbols (rules);
  if (encoding->padded)
    classify (rules, "=", CLASS_PAD);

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
      classify (rules, "\xc2\xe2\xef", CLASS_ESCAPE);
      if (encoding->escapes || encoding->hex_prefixes)
        classify (rules, "\\", CLASS_ESCAPE);
      if (!format->alphabet)
        add_aliases (rules);
    }
}

/* A sequence that stands for one character.  */
struct escape
{
  char const *prefix;
  int byte; /* Or one of the following.  */
};

enum
{
  HEX_PAIR = -1, /* Two hexadecimal digits follow.  */
  SKIPPED = -2,  /* It separates groups.  */
  LINE_END = -3
};

/* Each list ends with a null prefix.  */
static struct escape const strict_escapes[] = { { "\r\n", LINE_END }, { 0 } };
static struct escape const unicode_spaces[] = {
  { "\xc2\xa0", SKIPPED },
  { "\xe2\x80\x8b", SKIPPED },
  { "\xef\xbb\xbf", SKIPPED },
  { 0 },
};
static struct escape const hex_escapes[] = { { "\\x", SKIPPED }, { 0 } };
static struct escape const percent_escapes[] = { { "%", HEX_PAIR }, { 0 } };
static struct escape const json_escapes[] = {
  { "\\n", '\n' },        { "\\r", '\r' },
  { "\\t", '\t' },        { "\\/", '/' },
  { "\\u00a0", SKIPPED }, { "\\u00A0", SKIPPED },
  { "\\u00", HEX_PAIR },  { 0 },
};

static struct escape const *
escapes_starting (struct rules const *rules, char first)
{
  switch (first)
    {
    case '\r':
      return strict_escapes;
    case '%':
      return percent_escapes;
    case '\\':
      return rules->format.encoding->escapes ? json_escapes : hex_escapes;
    default:
      return unicode_spaces;
    }
}

/* Return the size of ESCAPE if it stands at P, or 0, or UNDECIDED.
   Store any byte that it spells in hexadecimal in *BYTE.  */
static int
match (struct escape const *escape, char const *p, char const *end, bool last,
       char *byte)
{
  int size = 0;
  for (; escape->prefix[size]; size++)
    {
      if (p + size == end)
        return last ? 0 : UNDECIDED;
      if (p[size] != escape->prefix[size])
        return 0;
    }
  if (escape->byte != HEX_PAIR)
    return size;
  int found = hex_pair_at (p + size, end, last, byte);
  return found > 0 ? size + 2 : found;
}

struct token
rules_read_escape (struct rules const *rules, char const *p, char const *end,
                   bool last)
{
  for (struct escape const *escape = escapes_starting (rules, *p);
       escape->prefix; escape++)
    {
      char byte = (char) escape->byte;
      int size = match (escape, p, end, last, &byte);
      if (size == 0)
        continue;
      if (escape->byte == SKIPPED)
        return (struct token){ size, *p,
                               rules->mode & ALLOW_GARBAGE ? CLASS_GARBAGE
                                                           : CLASS_SEPARATOR };
      if (escape->byte == LINE_END)
        return (struct token){ size, *p, CLASS_BREAK };

      /* What an escape stands for does not start another.  */
      uint8_t class = rules->lookup.value[(uint8_t) byte];
      return (struct token){ size, byte,
                             class == CLASS_ESCAPE ? unexplained (rules)
                                                   : class };
    }
  return (struct token){ 1, *p,
                         *p == '\r' ? CLASS_OTHER_EOL : unexplained (rules) };
}
