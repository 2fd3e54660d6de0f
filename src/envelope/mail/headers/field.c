/* The syntax of MIME header fields, with the liberties that mailers take.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/headers/field.h"

#include <stddef.h>

#include "envelope/envelope.h"

int
field_read_name (char const *p, char const *end, bool last, struct span *name)
{
  char const *limit = within (p, end, MAIL_LINE_MAX);
  char const *stop = p;
  while (stop < limit && c_isgraph (*stop) && *stop != ':')
    stop++;
  *name = (struct span){ p, stop };
  char const *colon = skip_blanks (name->end, limit);
  if (colon == limit)
    return last || limit - p == MAIL_LINE_MAX ? 0 : UNDECIDED;
  return *colon == ':' && name->end > p ? (int) (colon + 1 - p) : 0;
}

static bool
is_usual_in_name (int byte)
{
  return c_isalnum (byte) || byte == '-' || byte == '_' || byte == '.';
}

int
field_starts (char const *p, char const *end, bool last)
{
  struct span name;
  int size = field_read_name (p, end, last, &name);
  if (size <= 0)
    return size;
  if (p + size == end)
    return last ? 1 : UNDECIDED;
  return p[size] != '/' && !span_starts (name, "--")
         && skip_while (name.start, name.end, is_usual_in_name) == name.end;
}

int64_t
field_read_count (struct span text)
{
  enum
  {
    COUNT_DIGITS_MAX = 18
  };
  int64_t count = 0;
  if (span_size (text) == 0 || span_size (text) > COUNT_DIGITS_MAX
      || skip_while (text.start, text.end, c_isdigit) < text.end)
    return -1;
  for (char const *p = text.start; p < text.end; p++)
    count = count * 10 + *p - '0';
  return count;
}

bool
field_is_of_content (struct span name)
{
  static char const *const names[] = { "Content-Type", "Content-Disposition",
                                       "Content-Transfer-Encoding", NULL };
  return span_is_one_of_caseless (name, names);
}

bool
field_declares_base64 (struct span header)
{
  return skip_word_caseless (&header, "Content-Transfer-Encoding:")
         && span_starts_caseless (span_trim (header), "base64");
}

bool
field_proves_mail (struct span name)
{
  static char const *const names[]
      = { "MIME-Version", "Message-ID", "Received", "Return-Path", NULL };
  return field_is_of_content (name) || span_is_one_of_caseless (name, names);
}

bool
field_suggests_mail (struct span name)
{
  static char const *const names[] = { "From", "To", "Subject", NULL };
  return span_is_one_of_caseless (name, names);
}

/* Return the end of the comment in parentheses at P.  Comments nest.  */
static char const *
skip_comment (char const *p, char const *end)
{
  for (idx_t depth = 0; p < end; p++)
    if (*p == '\\' && p + 1 < end)
      p++;
    else if ((depth += (*p == '(') - (*p == ')')) == 0)
      return p + 1;
  return end;
}

/* Skip white space and comments.  */
static char const *
skip_filler (char const *p, char const *end)
{
  while ((p = skip_spaces (p, end)) < end && *p == '(')
    p = skip_comment (p, end);
  return p;
}

static char const *
skip_token (char const *p, char const *end)
{
  while (p < end && !c_isspace (*p) && *p != '(' && *p != ')' && *p != '"'
         && *p != ';' && *p != '=' && *p != '/')
    p++;
  return p;
}

/* Append the token at P to KEYWORD in lower case, without any quotes around
   it.  Skip white space and comments on both sides, and return where they
   end.  */
static char const *
append_token (char const *p, char const *end, struct buffer *keyword)
{
  p = skip_filler (p, end);
  p += p < end && *p == '"';
  for (char const *stop = skip_token (p, end); p < stop; p++)
    buffer_put (keyword, c_tolower (*p));
  return skip_filler (p + (p < end && *p == '"'), end);
}

struct span
field_read_keyword (struct span field, struct buffer *keyword)
{
  keyword->size = 0;
  char const *p = append_token (field.start, field.end, keyword);
  if (p < field.end && *p == '/')
    {
      buffer_put (keyword, '/');
      p = append_token (p + 1, field.end, keyword);
    }
  return (struct span){ p, field.end };
}

/* Return the closing quote of a string whose text starts at P, or END.  */
static char const *
find_closing_quote (char const *p, char const *end)
{
  for (; p < end && *p != '"'; p++)
    p += *p == '\\' && p + 1 < end;
  return p;
}

/* Return the end of the unquoted value at P.  Mailers leave names such as
   "report (2).pdf" unquoted, so text in parentheses is taken for a comment
   only at the end of the value.  */
static char const *
find_value_end (char const *p, char const *end)
{
  char const *value_end = p;
  while ((p = skip_filler (p, end)) < end && *p != ';')
    value_end = ++p;
  return value_end;
}

bool
field_next_parameter (struct span *rest, struct parameter *parameter)
{
  char const *p = rest->start;
  char const *end = rest->end;
  while ((p = skip_filler (p, end)) < end)
    {
      struct span name = { p, skip_token (p, end) };
      if (name.end == p)
        {
          p = *p == '"' ? find_closing_quote (p + 1, end) : p;
          p += p < end;
          continue;
        }
      p = skip_filler (name.end, end);
      if (p == end || *p != '=')
        continue;

      p = skip_filler (p + 1, end);
      bool quoted = p < end && *p == '"';
      char const *stop
          = quoted ? find_closing_quote (p + 1, end) : find_value_end (p, end);
      *parameter = (struct parameter){ name, { p + quoted, stop }, quoted };
      rest->start = stop + (quoted && stop < end);
      return true;
    }
  return false;
}

void
parameter_append_value (struct parameter const *parameter, bool is_file_name,
                        struct buffer *out)
{
  struct span value = parameter->value;
  for (char const *p = value.start; p < value.end; p++)
    {
      p += parameter->quoted && *p == '\\' && p + 1 < value.end
           && (!is_file_name || p[1] == '"' || p[1] == '\\');
      buffer_put (out, *p);
    }
}

void
append_unescaped (struct span text, char introducer, struct buffer *out)
{
  for (char const *p = text.start; p < text.end; p++)
    {
      char byte = *p;
      if (byte == introducer && hex_pair_at (p + 1, text.end, true, &byte))
        p += 2;
      else if (introducer == '=' && byte == '_')
        byte = ' ';
      buffer_put (out, byte);
    }
}
