/* Recognise a checksum as programs print it, with a file name or a label.

       d41d8cd98f00b204e9800998ecf8427e  db       md5sum
       d41d8cd98f00b204e9800998ecf8427e *db       md5sum -b, openssl dgst -r
       MD5 (db) = d41d8cd98f00b204e9800998...     md5sum --tag, BSD's md5
       MD5(db)= d41d8cd98f00b204e9800998...       openssl dgst
       MD5 Fingerprint=D4:1D:8C:D9:8F:00...       openssl x509 -fingerprint

   md5sum starts a line with a backslash if it has escaped the name, and under
   -z it ends lines with NUL.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/hex-signs.h"

#include <string.h>

enum
{
  /* The shortest checksum in any encoding: MD5 in base64, which looks like
     "1B2M2Y8AsgTpgAmY7PhCfg==".  */
  CHECKSUM_MIN_SYMBOLS = 24
};

/* Is DIGITS the length in hexadecimal of MD5, SHA-1, or SHA-224, 256, 384 or
   512?  */
static bool
is_checksum_size (idx_t digits)
{
  return digits == 32 || digits == 40 || digits == 56 || digits == 64
         || digits == 96 || digits == 128;
}

/* Does TEXT start with two spaces, or a space and '*', and then a file name?
   That is what md5sum puts after a checksum.  */
static bool
starts_with_name (struct span text)
{
  return (skip_word (&text, "  ") || skip_word (&text, " *"))
         && text.start < text.end && !c_isspace (*text.start);
}

bool
is_checksum_line (struct span text)
{
  skip_word_caseless (&text, "\\");
  char const *after = skip_while (text.start, text.end, c_isxdigit);
  return is_checksum_size (after - text.start)
         && starts_with_name ((struct span){ after, text.end });
}

bool
resembles_checksum_line (struct span text)
{
  char const *after = skip_while (text.start, text.end, c_isgraph);
  return after - text.start >= CHECKSUM_MIN_SYMBOLS
         && starts_with_name ((struct span){ after, text.end });
}

/* Return the first CR, LF or NUL of TEXT, or its end.  */
static char const *
find_line_end (struct span text)
{
  return find_byte (text.start, find_break (text.start, text.end), '\0');
}

/* May BYTE stand in "SHA2-512/256" or "sha1 Fingerprint"?  */
static bool
is_label_byte (int byte)
{
  return c_isalnum (byte) || (byte && strchr (" -_/.", byte));
}

/* Is LABEL words, perhaps with a file name in parentheses?  Words alone must
   have a letter that hexadecimal lacks, so that "66 67=68" has no label.  The
   x of 0x is not such a letter.  */
static bool
is_label (struct span label)
{
  skip_word_caseless (&label, "\\");
  char const *after = skip_while (label.start, label.end, is_label_byte);
  if (after < label.end)
    return *after == '(' && label.end[-1] == ')';
  for (char const *p = label.start; p < label.end; p++)
    if (c_isalpha (*p) && !c_isxdigit (*p) && c_tolower (*p) != 'x')
      return true;
  return false;
}

static bool
is_digit_or_colon (int byte)
{
  return c_isxdigit (byte) || byte == ':';
}

static bool
is_blank_or_quote (int byte)
{
  return c_isblank (byte) || byte == '"' || byte == '\'';
}

bool
is_labelled_checksum (struct span text, bool last)
{
  if (find_byte (text.start, text.end, '=') == text.end)
    return false;

  /* A file name may hold '=' too, so the last one ends the label.  */
  char const *end = find_line_end (text);
  char const *equals = memrchr (text.start, '=', end - text.start);
  if (!equals || (end == text.end && !last))
    return false;
  char const *value = skip_blanks (equals + 1, end);
  char const *after = skip_while (value, end, is_digit_or_colon);
  return value < after && skip_while (after, end, is_blank_or_quote) == end
         && is_label (span_trim ((struct span){ text.start, equals }));
}

enum checksum_sequel
checksum_sequel_of (struct span text)
{
  char const *end = find_line_end (text);
  if (end < text.end && *end == '\0')
    return SEQUEL_NUL;

  enum checksum_sequel sequel = SEQUEL_NONE;
  while ((text.start = skip_spaces (end, text.end)) < text.end)
    {
      if (is_checksum_line (text) || is_labelled_checksum (text, true))
        return SEQUEL_CHECKSUMS;
      /* TEXT may stop anywhere, so a line that has not ended may yet turn out
         to hold a checksum.  */
      end = find_break (text.start, text.end);
      if (end == text.end)
        return sequel ? sequel : SEQUEL_CHECKSUMS;
      sequel = SEQUEL_TEXT;
    }
  return sequel;
}
