/* Recognise text that is not data: envelopes, labels and dumps.

   The letters of "password: aGk=" are symbols too, so a tolerant decoder would
   turn the label into bytes and succeed.  The start of each value is therefore
   searched for a sign of such text.  Refusals, warnings and hints all ask
   here, so that they agree.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/not-data.h"

#include "codec/symbols/spelling.h"
#include "recognise/envelope-kind.h"

enum
{
  NAME_MIN_SIZE = 3,
  NAME_MAX_SIZE = 64,
  /* So many zeros are an offset, and so many if they stand apart.  */
  OFFSET_ZEROS = 6,
  OFFSET_MIN_ZEROS = 4,
  XXD_COLUMNS = 16,
  DIGEST_MIN_SYMBOLS = 24
};

/* Does TEXT start as Python prints bytes, as in b'aGk='?  */
static bool
starts_as_python (struct span text)
{
  return span_size (text) > 1 && *text.start == 'b'
         && is_quote (text.start[1]);
}

/* Return the first byte of TEXT after its opening: the white space, quotes,
   colour codes and Python's b that pasting leaves before a value.  */
static char const *
skip_opening (struct span text)
{
  while ((text.start = skip_spaces (text.start, text.end)) < text.end)
    {
      struct spelling spelling = spelling_at (text.start, text.end, true);
      if (spelling.character == NO_CHARACTER
          || is_pasted_filler (spelling.character))
        text.start += spelling.size;
      else if (is_quote (*text.start) || starts_as_python (text))
        text.start++;
      else
        break;
    }
  return text.start;
}

/* Does TEXT start as an HTTP token does, as in "Bearer aGk="?  */
static bool
is_bearer (struct span text)
{
  return skip_word (&text, "Bearer") && text.start < text.end
         && c_isblank (*text.start);
}

/* Does TEXT start with the type of an SSH key, as in "ssh-rsa AAAA"?  */
static bool
is_ssh_key (struct span text)
{
  char const *after = skip_while (text.start, text.end, c_isgraph);
  return after < text.end && c_isblank (*after)
         && (span_starts (text, "ssh-") || span_starts (text, "ecdsa-sha2-")
             || span_starts (text, "sk-ssh-")
             || span_starts (text, "sk-ecdsa-"));
}

static bool
is_name_byte (int byte)
{
  return is_letter_or_digit (byte) | (byte == '_');
}

/* May BYTE stand in a hexadecimal number, such as 0xface?  */
static bool
could_be_hex (int byte)
{
  return c_isxdigit (byte) || byte == 'x';
}

/* Return the value of BYTE in ENCODING, or -1.  */
static int
value_of (struct encoding const *encoding, char byte)
{
  char const *symbol = memchr (encoding->alphabet,
                               encoding->caseless ? c_toupper (byte) : byte,
                               encoding_radix (encoding));
  return symbol ? (int) (symbol - encoding->alphabet) : -1;
}

/* Do the default rules take NAME for data that one '=' pads?  They take "Zm8"
   so in "Zm8=Zm8=", as GNU basenc does, and then it must not be refused.  */
static bool
is_padded_by_one (struct span name, struct encoding const *encoding)
{
  struct geometry const group = geometry_of (encoding->packing);
  for (char const *p = name.start; p < name.end; p++)
    if (value_of (encoding, *p) < 0)
      return false;
  int spare = (int) (span_size (name) * group.bits % 8);
  return encoding->padded && (span_size (name) + 1) % group.symbols == 0
         && value_of (encoding, name.end[-1]) % (1 << spare) == 0;
}

/* Is NAME, which is good base64 too, more like a word?  Three letters in one
   case, such as "msg", seldom come from an encoder.  */
static bool
is_short_word (struct span name, struct encoding const *encoding)
{
  return encoding->packing == PACK_BASE64 && span_size (name) == NAME_MIN_SIZE
         && (skip_while (name.start, name.end, c_islower) == name.end
             || skip_while (name.start, name.end, c_isupper) == name.end);
}

/* Return the sign of NAME, which is followed by the '=' at P.  It is a setting
   if a value comes next and the '=' is not good padding: KEY=aGk=, KEY="aGk="
   or KEY = aGk=.  */
static enum sign_kind
recognise_setting (struct span name, char const *p, char const *end,
                   struct encoding const *encoding)
{
  bool const spaced = p > name.end;
  char const *value = spaced ? skip_blanks (p + 1, end) : p + 1;
  if (spaced && value == p + 1)
    return SIGN_NONE;
  bool const quoted = value < end && is_quote (*value);
  value += quoted;
  if (value == end
      || !(c_isalnum (*value) || (*value && strchr ("+/-_%", *value))))
    return SIGN_NONE;
  return spaced || quoted || !is_padded_by_one (name, encoding) ? SIGN_SETTING
         : is_short_word (name, encoding) ? SIGN_PADDED_SETTING
                                          : SIGN_NONE;
}

/* Look for NAME: VALUE and NAME=VALUE, with the quotes and blanks that JSON,
   the shell and INI files put around them.  */
static enum sign_kind
recognise_name (struct span text, struct encoding const *encoding, int mode)
{
  skip_word (&text, "export ");
  struct span const name
      = { text.start, skip_while (text.start, text.end, is_name_byte) };
  if (span_size (name) < NAME_MIN_SIZE || span_size (name) > NAME_MAX_SIZE)
    return SIGN_NONE;

  struct span const rest = { name.end, text.end };
  bool const colon_is_skipped
      = mode & ALLOW_PASTED && encoding->hex_prefixes
        && skip_while (name.start, name.end, could_be_hex) == name.end;
  if (span_starts (rest, ": ") || span_starts (rest, "\": "))
    return colon_is_skipped ? SIGN_NONE : SIGN_LABEL;
  char const *p = skip_blanks (rest.start, rest.end);
  return p < rest.end && *p == '='
             ? recognise_setting (name, p, rest.end, encoding)
             : SIGN_NONE;
}

/* Skip the group of 2 or 4 digits that *TEXT starts with, and return its size.
   Return 0 if there is none, or if more of it may follow.  */
static idx_t
skip_group (struct span *text, bool last)
{
  char const *after = skip_while (text->start, text->end, c_isxdigit);
  idx_t const size = after - text->start;
  text->start = skip_blanks (after, text->end);
  return (after < text->end || last) && (size == 2 || size == 4) ? size : 0;
}

/* 000000 68 69, 0x0000:  6869, or 0000 - 68 69  */
static bool
is_dump (struct span text, bool last)
{
  bool const prefixed = skip_word (&text, "0x");
  idx_t zeros = 0;
  while (skip_word (&text, "0"))
    zeros++;

  struct span gap = { text.start, skip_blanks (text.start, text.end) };
  bool const marked
      = gap.end < text.end && (*gap.end == ':' || *gap.end == '-');
  text.start = gap.end = skip_blanks (gap.end + marked, text.end);
  idx_t const first = skip_group (&text, last);
  if (zeros < OFFSET_MIN_ZEROS || span_size (gap) == marked || !first)
    return false;

  idx_t const second = skip_group (&text, last);
  return (zeros >= OFFSET_ZEROS && !prefixed) || span_size (gap) > 1
         || *gap.start == '\t'
         || (first < zeros && 0 < second && second < zeros);
}

/* Does TEXT start as a JSON object or an array of them does: {"name": or
   [{"name":?  Inside a string, the quotes have backslashes.  */
static bool
is_json_object (struct span text)
{
  while (skip_word (&text, "["))
    text.start = skip_spaces (text.start, text.end);
  if (!skip_word (&text, "{"))
    return false;
  text.start = skip_spaces (text.start, text.end);
  skip_word (&text, "\\");
  if (!skip_word (&text, "\""))
    return false;
  text.start = find_byte (text.start, text.end, '"');
  skip_word (&text, "\"");
  text.start = skip_spaces (text.start, text.end);
  return span_starts (text, ":");
}

/* xxd -r takes up to 16 bytes after an offset and a colon, as far as two
   blanks, and believes the offsets.  */
static bool
is_xxd_dump (struct span text)
{
  char const *lf = find_byte (text.start, text.end, '\n');
  char const *p = skip_while (text.start, lf, c_isdigit);
  if (p == lf || *p != ':')
    return false;
  struct span const characters = { find_word (p + 1, lf, "  "), lf };
  idx_t digits = 0;
  for (; p < characters.start; p++)
    digits += c_isxdigit (*p);

  idx_t offset = 0;
  p = lf + (lf < text.end);
  for (; p < text.end && c_isxdigit (*p) && offset <= XXD_COLUMNS; p++)
    offset = offset * 16 + hex_digit (*p);
  return digits <= (idx_t) 2 * XXD_COLUMNS
         && (offset ? digits == 2 * offset
                    : 2 * span_size (span_trim (characters)) <= digits);
}

/* Does the first number of TEXT start with 0x, whose 0 -i would keep?  */
static bool
has_hex_prefix (struct span text)
{
  /* As in {0x66, 0x6f}, other garbage may come first.  */
  while (text.start < text.end && !c_isalnum (*text.start))
    text.start++;
  return span_starts_caseless (text, "0x");
}

/* As sha256sum prints it.  */
static bool
is_checksum (struct span text)
{
  struct span rest = { skip_while (text.start, text.end, c_isgraph),
                       find_break (text.start, text.end) };
  return rest.start - text.start >= DIGEST_MIN_SYMBOLS
         && (skip_word (&rest, "  ") || skip_word (&rest, " *"))
         && rest.start < rest.end && !c_isblank (*rest.start);
}

/* Is TEXT nothing but symbols, padding and LF?  Then GNU basenc may decode it,
   so it must not be refused, even if it looks like an envelope.  */
static bool
is_all_symbols (struct span text, struct encoding const *encoding)
{
  for (char const *p = text.start; encoding->has_letters && p < text.end; p++)
    if (*p != '\n' && *p != '=' && value_of (encoding, *p) < 0)
      return false;
  return encoding->has_letters;
}

/* Is TEXT one word, with any padding and closing quotes?  Most records are,
   and this spares them the search for an envelope.  */
static bool
is_one_word (struct span text)
{
  char const *p = skip_while (text.start, text.end, is_base64_symbol);
  while (p < text.end && *p == '=')
    p++;
  while (p < text.end && is_quote (*p))
    p++;
  return p == text.end;
}

static struct envelope const *
recognise_envelope (struct kernel const *kernel, struct span text, bool last)
{
  struct detector detector;
  detector_init (&detector, kernel, false);
  return detector_judge (&detector, text, last);
}

/* PYTHON says that TEXT came after a b and a quote.  */
static enum sign_kind
recognise_label (struct span text, bool last, bool python,
                 struct encoding const *encoding, int mode)
{
  bool const hex = encoding->hex_prefixes;
  if (is_bearer (text))
    return SIGN_BEARER;
  if (is_ssh_key (text))
    return SIGN_SSH_KEY;
  if (is_json_object (text))
    return SIGN_JSON;
  if (hex && is_dump (text, last))
    return SIGN_DUMP;
  enum sign_kind const named = recognise_name (text, encoding, mode);
  return named                          ? named
         : hex && has_hex_prefix (text) ? SIGN_HEX_PREFIX
         : python                       ? SIGN_PYTHON
         : is_checksum (text)           ? SIGN_CHECKSUM
                                        : SIGN_NONE;
}

struct sign
recognise (struct kernel const *kernel, struct span text, bool last,
           struct encoding const *encoding, int mode)
{
  struct span const whole = text;
  bool const python = starts_as_python (span_trim (text));
  text.start = skip_opening (text);

  struct envelope const *envelope
      = is_one_word (text) ? NULL : recognise_envelope (kernel, text, last);
  if (encoding->in_lines && !envelope_is (envelope, ENVELOPE_HEADER))
    envelope = NULL;
  if (envelope_is (envelope, ENVELOPE_SRI) && encoding != &encodings[BASE64])
    envelope = NULL;
  if (envelope && !is_all_symbols (text, encoding))
    return (struct sign){ .kind = SIGN_ENVELOPE, .envelope = envelope };
  if (!encoding->has_letters)
    return (struct sign){ .kind = SIGN_NONE };

  enum sign_kind const kind
      = recognise_label (text, last, python, encoding, mode);

  text = span_trim (text);
  return (struct sign){
    .kind = kind,
    .has_tool = kind == SIGN_DUMP
                    ? is_xxd_dump (text)
                    : span_size (whole) < HEAD_SIZE
                          && find_break (text.start, text.end) == text.end
  };
}
