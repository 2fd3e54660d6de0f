/* Small helpers for scanning ASCII text that is not null-terminated.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_TEXT_H
#define BASENC_STREAM_TEXT_H

#include <string.h>

#include "c-ctype.h"
#include "c-strcase.h"
#include "idx.h"

/* The answer of a test that may need bytes that have not arrived.  */
enum
{
  UNDECIDED = -1
};

enum
{
  /* The most bytes in a character of UTF-8.  */
  UTF8_MAX = 4
};

/* The bytes from START up to END.  */
struct span
{
  char const *start;
  char const *end;
};

static inline idx_t
span_size (struct span span)
{
  return span.end - span.start;
}

static inline struct span
span_of (char const *string)
{
  return (struct span){ string, string + strlen (string) };
}

static inline bool
span_equal (struct span a, struct span b)
{
  return span_size (a) == span_size (b)
         && memcmp (a.start, b.start, span_size (a)) == 0;
}

static inline bool
span_starts (struct span span, char const *prefix)
{
  idx_t size = (idx_t) strlen (prefix);
  return span_size (span) >= size && memcmp (span.start, prefix, size) == 0;
}

/* Is SPAN a proper prefix of PREFIX, so that more input could complete a
   match?  */
static inline bool
span_may_start (struct span span, char const *prefix)
{
  return span_size (span) < (idx_t) strlen (prefix)
         && memcmp (span.start, prefix, span_size (span)) == 0;
}

/* Like span_starts, but ignoring case.  */
static inline bool
span_starts_caseless (struct span span, char const *prefix)
{
  idx_t size = (idx_t) strlen (prefix);
  if (span_size (span) < size)
    return false;
  for (idx_t i = 0; i < size; i++)
    if (c_tolower (span.start[i]) != c_tolower (prefix[i]))
      return false;
  return true;
}

/* Is SPAN the same as WORD, ignoring case?  */
static inline bool
span_is_caseless (struct span span, char const *word)
{
  for (; span.start < span.end && *word
         && (*span.start == *word
             || c_tolower (*span.start) == c_tolower (*word));
       word++)
    span.start++;
  return span.start == span.end && !*word;
}

/* If *TEXT starts with WORD, move its start past the word and return true.  */
static inline bool
skip_word (struct span *text, char const *word)
{
  bool found = span_starts (*text, word);
  text->start += found ? strlen (word) : 0;
  return found;
}

/* Likewise, but ignoring case.  */
static inline bool
skip_word_caseless (struct span *text, char const *word)
{
  bool found = span_starts_caseless (*text, word);
  text->start += found ? strlen (word) : 0;
  return found;
}

/* Is WORD one of WORDS, ignoring case?  That array ends with a null
   pointer.  */
static inline bool
span_is_one_of_caseless (struct span word, char const *const *words)
{
  while (*words && !span_is_caseless (word, *words))
    words++;
  return *words;
}

/* Return the first BYTE from P on, or END.  */
static inline char const *
find_byte (char const *p, char const *end, char byte)
{
  /* The comparison shows GCC 14 that the size is not negative.  */
  char const *found = p < end ? memchr (p, byte, end - p) : NULL;
  return found ? found : end;
}

/* Return the first BYTE of TEXT from offset START on, or its end, for a text
   that is examined again whenever it has grown.  *SEARCHED, at first 0, keeps
   a later call from searching the same bytes.  START must not decrease.  */
static inline char const *
find_byte_onward (struct span text, idx_t start, idx_t *searched, char byte)
{
  char const *found = find_byte (
      text.start + (*searched > start ? *searched : start), text.end, byte);
  *searched = found - text.start;
  return found;
}

/* Return the first WORD from P on, or END.  The words and texts are so short
   that memmem would spend longer on its setup than this does on the
   search.  */
static inline char const *
find_word (char const *p, char const *end, char const *word)
{
  while ((p = find_byte (p, end, *word)) < end
         && !span_starts ((struct span){ p, end }, word))
    p++;
  return p;
}

/* Return the first CR or LF from P on, or END.  */
static inline char const *
find_break (char const *p, char const *end)
{
  return find_byte (p, find_byte (p, end, '\n'), '\r');
}

/* Return END, or P + MOST if that comes first.  */
static inline char const *
within (char const *p, char const *end, idx_t most)
{
  return end - p > most ? p + most : end;
}

/* Return the first byte from P on that fails TEST, or END.  */
static inline char const *
skip_while (char const *p, char const *end, bool (*test) (int))
{
  while (p < end && test (*p))
    p++;
  return p;
}

static inline char const *
skip_blanks (char const *p, char const *end)
{
  return skip_while (p, end, c_isblank);
}

static inline char const *
skip_spaces (char const *p, char const *end)
{
  return skip_while (p, end, c_isspace);
}

/* Return END, less any blanks that end the text.  */
static inline char const *
before_blanks (char const *start, char const *end)
{
  while (end > start && c_isblank (end[-1]))
    end--;
  return end;
}

/* Return SPAN without the white space around it.  */
static inline struct span
span_trim (struct span span)
{
  span.start = skip_spaces (span.start, span.end);
  /* NOLINTNEXTLINE(clang-analyzer-core.*): it thinks that "" has bytes.  */
  while (span.end > span.start && c_isspace (span.end[-1]))
    span.end--;
  return span;
}

/* Return the size of the LF or CR LF at P, or 0, or UNDECIDED.
   LAST says that nothing follows END.  */
static inline int
eol_at (char const *p, char const *end, bool last)
{
  int cr = p < end && *p == '\r';
  if (p + cr == end)
    return last ? 0 : UNDECIDED;
  return p[cr] == '\n' ? cr + 1 : 0;
}

/* Return the size of the LF or CR LF that ends the text, or 0.  */
static inline int
final_eol (char const *start, char const *end)
{
  if (start == end || end[-1] != '\n')
    return 0;
  return end - start > 1 && end[-2] == '\r' ? 2 : 1;
}

/* Return END, less a final line end or a final CR, which may be the first half
   of one.  */
static inline char const *
before_possible_eol (char const *start, char const *end)
{
  return start < end && end[-1] == '\r' ? end - 1
                                        : end - final_eol (start, end);
}

/* Like c_isalnum, but without branches, which would often be mispredicted on
   encoded data.  */
static inline bool
is_letter_or_digit (int byte)
{
  return ((unsigned) (byte | 0x20) - 'a' < 26) | ((unsigned) byte - '0' < 10);
}

static inline bool
is_base64_symbol (int byte)
{
  return is_letter_or_digit (byte) | (byte == '+') | (byte == '/');
}

/* Is BYTE a symbol of base64, or its padding?  */
static inline bool
is_base64_byte (int byte)
{
  return is_base64_symbol (byte) || byte == '=';
}

/* Does TEXT hold nothing but such bytes?  */
static inline bool
is_all_base64 (struct span text)
{
  return skip_while (text.start, text.end, is_base64_byte) == text.end;
}

/* Return how many symbols of 6 bits encode SIZE bytes, without padding.  */
static inline idx_t
unpadded_symbols (idx_t size)
{
  return (size * 4 + 2) / 3;
}

/* Return the value of DIGIT, which must be a hexadecimal digit.  */
static inline int
hex_digit (char digit)
{
  return c_isdigit (digit) ? digit - '0' : c_tolower (digit) - 'a' + 10;
}

/* If two hexadecimal digits stand at P, store their value in *BYTE and return
   1.  Otherwise return 0, or UNDECIDED if that depends on what follows
   END.  */
static inline int
hex_pair_at (char const *p, char const *end, bool last, char *byte)
{
  for (int i = 0; i < 2; i++)
    {
      if (p + i == end)
        return last ? 0 : UNDECIDED;
      if (!c_isxdigit (p[i]))
        return 0;
    }
  *byte = (char) (hex_digit (p[0]) << 4 | hex_digit (p[1]));
  return 1;
}

#endif
