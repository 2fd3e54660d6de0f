/* The lines of PEM, OpenPGP armour and RFC 4716 that are not data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include <string.h>

#include "codec/symbols/character.h"
#include "stream/line.h"

/* pem_read_marker depends on this order.  */
static char const *const openings[]
    = { PEM_END, PEM_BEGIN, SSH_END, SSH_BEGIN };

int
pem_starts_marker (struct span text, bool last)
{
  for (int i = 0; i < 4; i++)
    {
      if (span_starts (text, openings[i]))
        return 1;
      if (!last && span_may_start (text, openings[i]))
        return UNDECIDED;
    }
  return 0;
}

bool
pem_read_marker (struct span text, struct marker *marker)
{
  for (int i = 0; i < 4; i++)
    if (span_starts (text, openings[i]))
      {
        bool const ssh = i >= 2;
        char const *start = text.start + strlen (openings[i]);
        char const *stop
            = find_word (start, text.end, ssh ? " ----" : PEM_DASHES);
        if (stop == text.end)
          return false;
        /* If further dashes end the text, the marker closes with the last
           five: the label in "-----BEGIN A------" is "A-".  */
        char const *end = stop + strlen (PEM_DASHES);
        char const *more = end;
        while (more < text.end && *more == '-')
          more++;
        if (more == text.end)
          stop += more - end, end = more;
        *marker = (struct marker){ i % 2, ssh, { start, stop }, end };
        return true;
      }
  return false;
}

static bool
is_in_header_name (int byte)
{
  return c_isalnum (byte) || byte == '-';
}

/* A colon alone does not make a header, or a damaged first line of data such
   as "Zm9v:YmFy" would be dropped in silence.  There must also be a dash in
   the name, or a blank or the end of the line after the colon.  */
bool
pem_is_header (struct span text)
{
  char const *colon = find_byte (text.start, text.end, ':');
  return text.start < colon && colon < text.end
         && skip_while (text.start, colon, is_in_header_name) == colon
         && (find_byte (text.start, colon, '-') < colon
             || colon + 1 == text.end || c_isblank (colon[1]));
}

int
pem_starts_data (struct piece in)
{
  struct line line;
  in.next = skip_spaces (in.next, within (in.next, in.end, PEM_LOOK_AHEAD));
  if (!piece_peek_line (&in, &line))
    return UNDECIDED;
  struct span const text = span_trim (line.text);
  return span_size (text) > 0
         && (is_all_base64 (text) || pem_starts_body (text)
             || pem_has_data (text));
}

bool
pem_starts_escaped_block (struct span text)
{
  text.start = find_word (text.start + strlen (PEM_ESCAPED_BEGIN), text.end,
                          PEM_DASHES);
  if (!skip_word (&text, PEM_DASHES "%"))
    return false;
  text.start--;
  while (skip_word_caseless (&text, "%0A") || skip_word_caseless (&text, "%0D")
         || skip_word (&text, "%20"))
    continue;
  return text.start < text.end && is_base64_symbol (*text.start);
}

/* Skip the white space, backslashes and escapes \n and \r that start TEXT.  */
static char const *
skip_line_ends (struct span text)
{
  char const *p = text.start;
  for (; p < text.end; p++)
    if (!c_isspace (*p) && *p != '\\'
        && !(p > text.start && p[-1] == '\\' && (*p == 'n' || *p == 'r')))
      break;
  return p;
}

bool
pem_starts_body (struct span text)
{
  text.start = skip_line_ends (text);
  struct span rest
      = { skip_while (text.start, text.end, is_base64_symbol), text.end };
  idx_t const symbols = rest.start - text.start;
  while (skip_word (&rest, "="))
    continue;
  rest.start = skip_line_ends (rest);
  /* Data as short as a word counts only if the END comes right after it.  */
  return symbols > PROSE_WORD_MAX || pem_is_header (text)
         || span_starts (rest, PEM_END) || span_starts (rest, SSH_END);
}

/* If the line at P starts with PREFIX, return the rest of it, and otherwise
   null.  Digits may differ, as in a log's times.  An empty line may have lost
   the end of its prefix.  */
static char const *
skip_prefix (struct span prefix, char const *p, char const *end)
{
  for (; prefix.start < prefix.end && p < end && *p != '\r' && *p != '\n';
       prefix.start++, p++)
    if (*p != *prefix.start && !(c_isdigit (*p) && c_isdigit (*prefix.start)))
      return NULL;
  return p;
}

bool
pem_starts_prefixed_body (struct span prefix, struct span text)
{
  char const *lf = find_byte (text.start, text.end, '\n');
  if (skip_spaces (text.start, lf) < lf)
    return false;

  char stripped[PEM_LOOK_AHEAD];
  char *next = stripped;
  for (char const *p;
       lf < text.end && (p = skip_prefix (prefix, lf + 1, text.end));)
    {
      lf = find_byte (p, text.end, '\n');
      *next++ = '\n';
      memcpy (next, p, lf - p);
      next += lf - p;
    }
  return pem_starts_body ((struct span){ stripped, next });
}

/* Prose and programs have long words too, but seldom one with both a digit and
   a capital letter.  */
bool
pem_has_data (struct span text)
{
  if (text.start < text.end && is_quote (*text.start))
    return false;
  text.end = find_word (text.start, text.end, PEM_DASHES);
  for (char const *p = text.start; p < text.end; p++)
    {
      char const *const start = p;
      bool digit = false;
      bool capital = false;
      for (; p < text.end && is_base64_symbol (*p); p++)
        {
          digit |= c_isdigit (*p);
          capital |= c_isupper (*p);
        }
      if (p - start > PROSE_WORD_MAX && digit && capital)
        return true;
      if (p == text.end)
        break;
    }
  return false;
}

/* Could BYTE stand between two strings that a program joins?  */
static bool
is_string_glue (int byte)
{
  return c_isspace (byte) || (byte && strchr ("+.,&_\\", byte));
}

bool
pem_goes_on_in_string (struct span text)
{
  char const *closer = skip_line_ends (text);
  if (closer == text.end || !is_quote (*closer))
    return false;
  char const *opener = skip_while (closer + 1, text.end, is_string_glue);
  if (opener == text.end || !is_quote (*opener))
    return false;
  char const *data = skip_line_ends ((struct span){ opener + 1, text.end });
  return skip_while (data, text.end, is_base64_symbol) - data > PROSE_WORD_MAX;
}

/* Only a third of base64's symbols are hexadecimal digits, so four fifths are
   evidence enough.  A mistyped digit is then refused, and does not turn a key
   into base64.  'A' is not counted, since base64 writes zeros with it.  */
bool
pem_is_hex (struct span text)
{
  idx_t digits = 0;
  idx_t others = 0;
  for (char const *p = text.start; p < text.end; p++)
    {
      digits += c_isxdigit (*p) && *p != 'A';
      others += is_base64_byte (*p) && !c_isxdigit (*p);
    }
  return digits > 4 * others;
}

bool
pem_starts_checksum (struct span text)
{
  return span_starts (text, "=")
         && skip_while (text.start + 1, text.end, is_base64_symbol)
                == text.start + PGP_CHECKSUM_SIZE;
}
