/* Recognise text that is not data: envelopes, labels, checksums and dumps.

   The letters of "password: aGk=" are symbols too, so a tolerant decoder would
   turn the label into bytes and succeed.  The start of each value is therefore
   searched for a sign of such text.  Refusals, warnings and hints all ask
   here, so that they agree.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/not-data.h"

#include <string.h>

#include "codec/symbols/character.h"
#include "envelope/pem/pem.h"
#include "recognise/envelope-kind.h"
#include "recognise/hex-signs.h"

enum
{
  /* A shorter name is too often data: "Zg==Zg==" starts with two letters and
     '=', while "key=aGk=" has a name.  */
  NAME_MIN_SIZE = 3,

  /* Anything longer before '=' is data, such as a line of 76 symbols.  Names
     are shorter: "AWS_SECRET_ACCESS_KEY" has 21 bytes.  */
  NAME_MAX_SIZE = 64
};

/* Does TEXT start as Python prints bytes, as in b'aGk='?  */
static bool
starts_as_python (struct span text)
{
  return span_size (text) > 1 && *text.start == 'b'
         && is_quote (text.start[1]);
}

/* Return the first byte of TEXT after its opening: the white space, quotes,
   colour codes and Python's b that pasting leaves before a value.  Set *PYTHON
   if it has that b.  */
static char const *
skip_opening (struct span text, bool *python)
{
  while ((text.start = skip_spaces (text.start, text.end)) < text.end)
    {
      struct character character = character_at (text.start, text.end, true);
      *python |= starts_as_python (text);
      if (character.code == NO_CHARACTER || is_pasted_filler (character.code))
        text.start += character.size;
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
  return skip_word_caseless (&text, "Bearer") && text.start < text.end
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
  return is_letter_or_digit (byte) | (byte == '_') | (byte == '.')
         | (byte == '-');
}

/* May BYTE stand in hexadecimal data, such as 0xface or fa-ce?  */
static bool
could_be_hex (int byte)
{
  return c_isxdigit (byte) || byte == 'x' || byte == '-';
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

/* Is NAME valid data if one '=' follows it as padding, like "Zm8" in
   "Zm8=Zm8="?  GNU basenc decodes such text, so it must not be refused.  */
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
recognise_name (struct span text, struct encoding const *encoding,
                bool skips_colons)
{
  skip_word_caseless (&text, "export ");
  struct span const name
      = { text.start, skip_while (text.start, text.end, is_name_byte) };
  if (span_size (name) < NAME_MIN_SIZE || span_size (name) > NAME_MAX_SIZE)
    return SIGN_NONE;

  /* To --forgiving, "face: 66" is three bytes of hexadecimal.  */
  struct span const rest = { name.end, text.end };
  bool const colon_is_skipped
      = skips_colons && encoding->is_hex
        && skip_while (name.start, name.end, could_be_hex) == name.end;
  if (span_starts (rest, ": ") || span_starts (rest, "\": "))
    return colon_is_skipped ? SIGN_NONE : SIGN_LABEL;
  char const *p = skip_blanks (rest.start, rest.end);
  return p < rest.end && *p == '='
             ? recognise_setting (name, p, rest.end, encoding)
             : SIGN_NONE;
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
  skip_word_caseless (&text, "\\");
  if (!skip_word (&text, "\""))
    return false;
  text.start = find_byte (text.start, text.end, '"');
  skip_word (&text, "\"");
  text.start = skip_spaces (text.start, text.end);
  return span_starts (text, ":");
}

/* Does the first number of TEXT start with 0x?  -i would drop the x, and
   decode the 0.  */
static bool
has_hex_prefix (struct span text)
{
  /* As in {0x66, 0x6f}, other garbage may come first.  */
  while (text.start < text.end && !c_isalnum (*text.start))
    text.start++;
  return span_starts_caseless (text, "0x");
}

/* Is TEXT nothing but symbols, padding and LF?  Then GNU basenc may decode it,
   so it must not be refused, even if it looks like an envelope.  */
static bool
is_all_symbols (struct span text, struct encoding const *encoding)
{
  for (char const *p = text.start; encoding->is_rfc4648 && p < text.end; p++)
    if (*p != '\n' && *p != '=' && value_of (encoding, *p) < 0)
      return false;
  return encoding->is_rfc4648;
}

/* Is TEXT one run of base64 symbols, with any padding and closing quotes?
   Such text is never an envelope, so most records can skip the search for
   one.  */
static bool
is_one_run (struct span text)
{
  char const *p = skip_while (text.start, text.end, is_base64_symbol);
  while (p < text.end && *p == '=')
    p++;
  while (p < text.end && is_quote (*p))
    p++;
  return p == text.end;
}

static bool
is_digit_or_gap (int byte)
{
  return c_isxdigit (byte) || c_isspace (byte) || byte == ':' || byte == '-';
}

/* Is TEXT just groups of hexadecimal digits, as in "68 69" or "68:69"?  That
   is never an envelope either.  */
static bool
is_grouped_hex (struct span text)
{
  return skip_while (text.start, text.end, is_digit_or_gap) == text.end;
}

/* Return the sign of TEXT, envelopes aside.  Its opening has been skipped, and
   PYTHON says whether that had a b and a quote.  Where two signs fit, the
   first here wins: "0000: 6869" is a dump, though it has a name too.  */
static enum sign_kind
recognise_non_envelope (struct span text, bool last, bool python,
                        struct encoding const *encoding, bool skips_colons)
{
  bool const hex = encoding->is_hex;
  if (is_bearer (text))
    return SIGN_BEARER;
  if (is_ssh_key (text))
    return SIGN_SSH_KEY;
  if (is_json_object (text))
    return SIGN_JSON;
  bool const resembles_checksum = resembles_checksum_line (text);
  if (hex && resembles_checksum && is_checksum_line (text))
    return SIGN_CHECKSUM_LINE;
  if (hex && is_dump (text, last))
    return SIGN_DUMP;
  enum sign_kind const named = recognise_name (text, encoding, skips_colons);
  if (named)
    return named;
  if (hex && is_labelled_checksum (text, last))
    return SIGN_LABELLED_CHECKSUM;
  return hex && has_hex_prefix (text) ? SIGN_HEX_PREFIX
         : python                     ? SIGN_PYTHON
         : resembles_checksum         ? SIGN_POSSIBLE_CHECKSUM
                                      : SIGN_NONE;
}

/* Return the envelope that TEXT starts, if it would be a mistake to decode it
   as ENCODING.  */
static struct envelope const *
misleading_envelope (struct kernel const *kernel, struct span text, bool last,
                     struct encoding const *encoding)
{
  if (is_one_run (text) || (encoding->is_hex && is_grouped_hex (text)))
    return NULL;
  struct detector detector;
  detector_init (&detector, kernel, false);
  struct envelope const *envelope = detector_judge (&detector, text, last);

  /* Quoted-printable is ordinary text, so it may quote any envelope.  Only an
     encoded word, such as "=?utf-8?Q?caf=C3=A9?=", shows a mistake.  */
  if (encoding->has_soft_breaks && !envelope_is (envelope, ENVELOPE_HEADER))
    return NULL;
  /* "sha256-" is good data in base64url.  */
  if (envelope_is (envelope, ENVELOPE_SRI) && encoding != &encodings[BASE64])
    return NULL;
  return envelope && !is_all_symbols (text, encoding) ? envelope : NULL;
}

/* Is TEXT, which shows ENVELOPE if any, PEM as a URL or an HTTP header carries
   it?  No reader takes that, so the envelope alone would be bad advice.  */
static bool
is_escaped_pem (struct span text, struct envelope const *envelope)
{
  if (envelope_is (envelope, ENVELOPE_PEM))
    text.start = find_word (text.start, text.end, PEM_DASHES "BEGIN");
  return span_starts (text, PEM_ESCAPED_BEGIN);
}

/* Would the program that is advised for a sign of KIND get the data right?
   HEAD is all that has been seen, and TEXT is that without its opening.  */
static bool
tool_fits (enum sign_kind kind, struct span head, struct span text)
{
  if (kind == SIGN_DUMP)
    return xxd_can_revert (text);
  /* cut takes the first field, which is not just the checksum if a blank,
     quote or backslash comes before it.  */
  if ((kind == SIGN_CHECKSUM_LINE || kind == SIGN_POSSIBLE_CHECKSUM)
      && (text.start > head.start || *text.start == '\\'))
    return false;
  /* The other advice is right only if the input is a single line.  */
  text = span_trim (text);
  return span_size (head) < HEAD_SIZE
         && find_break (text.start, text.end) == text.end;
}

struct sign
recognise (struct stream const *stream, struct span head, bool last,
           struct encoding const *encoding, bool skips_colons)
{
  bool python = false;
  struct span const text = { skip_opening (head, &python), head.end };
  struct sign sign = { .kind = SIGN_NONE, .utf16 = stream->utf16 };
  if (encoding->is_rfc4648)
    sign.kind
        = recognise_non_envelope (text, last, python, encoding, skips_colons);

  /* openssl x509 prints a certificate after its fingerprint, but it is the
     fingerprint that is hexadecimal.  So an envelope counts only before the
     end of a checksum's line.  */
  struct span searched = text;
  if (sign_is_checksum (sign))
    {
      sign.sequel = checksum_sequel_of (text);
      searched.end = find_break (text.start, text.end);
    }
  struct envelope const *envelope
      = misleading_envelope (stream->kernel, searched, last, encoding);

  if (encoding->is_rfc4648 && is_escaped_pem (searched, envelope))
    return (struct sign){ .kind = SIGN_ESCAPED_PEM };
  if (envelope)
    return (struct sign){ .kind = SIGN_ENVELOPE, .envelope = envelope };
  if (sign.kind)
    sign.command_is_safe = !sign.sequel && tool_fits (sign.kind, head, text);
  return sign;
}
