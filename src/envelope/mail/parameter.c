/* Find the value of a MIME parameter, however it is split or encoded.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/parameter.h"

#include <stdlib.h>

#include "codec/codec.h"
#include "envelope/mail/charset.h"
#include "envelope/mail/field.h"

/* Append TEXT to OUT, reading MARK and two hexadecimal digits as a byte.  In
   RFC 2047's Q encoding, whose mark is '=', an underscore is a space.  */
static void
append_unescaped (struct span text, char mark, struct buffer *out)
{
  for (char const *p = text.start; p < text.end; p++)
    {
      char byte = *p;
      if (byte == mark && hex_pair_at (p + 1, text.end, true, &byte))
        p += 2;
      else if (mark == '=' && byte == '_')
        byte = ' ';
      buffer_put (out, byte);
    }
}

/* Append to OUT as much of the base64 TEXT as makes sense.  */
static void
append_base64 (struct span text, struct buffer *out)
{
  struct stream stream;
  stream_init (&stream, &portable_kernel);
  struct format const format = { .encoding = &encodings[BASE64] };
  struct sink *sink = buffer_sink (&stream, out);
  stage_feed (
      decoder_new (&stream, &format, MODE_FORGIVING | ALLOW_GARBAGE, sink),
      text.start, span_size (text), true);
  sink->drain (sink);
  stream_free (&stream);
}

/* RFC 2047: =?CHARSET*LANGUAGE?B?TEXT?= or the same with Q.  */
struct word
{
  struct span charset;
  struct span text;
  bool base64;
};

/* If an encoded word stands at P, read it and return its end; else null.  */
static char const *
read_word (char const *p, char const *end, struct word *word)
{
  if (!span_starts ((struct span){ p, end }, "=?"))
    return NULL;
  struct span rest = { find_byte (p + 2, end, '?'), end };
  word->charset = (struct span){ p + 2, find_byte (p + 2, rest.start, '*') };
  word->base64 = span_starts_caseless (rest, "?B?");
  if (!word->base64 && !span_starts_caseless (rest, "?Q?"))
    return NULL;
  word->text
      = (struct span){ rest.start + 3, find_byte (rest.start + 3, end, '?') };
  rest.start = word->text.end;
  return span_starts (rest, "?=") ? rest.start + 2 : NULL;
}

/* Append TEXT to OUT with its encoded words decoded.  Neighbours in one
   charset are converted together, since mailers split characters.  */
static void
append_words (struct span text, struct buffer *out)
{
  struct span charset = span_of ("");
  idx_t unconverted = out->size;
  for (char const *p = text.start; p < text.end;)
    {
      struct word word;
      char const *next = read_word (p, text.end, &word);
      if (!next || !span_equal (word.charset, charset))
        {
          charset_convert (charset, out, unconverted);
          charset = next ? word.charset : span_of ("");
          unconverted = out->size;
        }
      if (!next)
        {
          buffer_put (out, *p++);
          continue;
        }

      if (word.base64)
        append_base64 (word.text, out);
      else
        append_unescaped (word.text, '=', out);
      /* White space between two words is not text.  */
      p = skip_spaces (next, text.end);
      if (!read_word (p, text.end, &word))
        p = next;
    }
  charset_convert (charset, out, unconverted);
}

/* RFC 2231: NAME*, NAME*N or NAME*N*.  A final star marks escapes.  */
struct segment
{
  struct parameter parameter;
  int number;
  bool escaped;
};

/* Is SEGMENT's parameter a segment of NAME?  If so, fill in the rest.  */
static bool
read_segment (struct segment *segment, char const *name)
{
  struct span full = segment->parameter.name;
  char const *p = find_byte (full.start, full.end, '*');
  if (p == full.end || !span_is ((struct span){ full.start, p }, name))
    return false;
  segment->escaped = full.end[-1] == '*';
  segment->number = 0;
  /* Nine digits cannot overflow.  */
  for (char const *limit = within (++p, full.end, 9);
       p < limit && c_isdigit (*p); p++)
    segment->number = segment->number * 10 + *p - '0';
  return full.end - p <= segment->escaped;
}

static int
compare_segments (void const *a, void const *b)
{
  struct segment const *x = a;
  struct segment const *y = b;
  if (x->number != y->number)
    return x->number < y->number ? -1 : 1;
  return (int) (x->parameter.name.start - y->parameter.name.start);
}

/* Append the COUNT SEGMENTS to OUT in order.  Return whether they named a
   charset, and so need no more decoding.  */
static bool
join_segments (struct segment *segments, idx_t count, struct buffer *out)
{
  qsort (segments, count, sizeof *segments, compare_segments);

  /* The first may start with CHARSET'LANGUAGE'.  */
  struct span *first = &segments->parameter.value;
  struct span charset
      = { first->start, find_byte (first->start, first->end, '\'') };
  char const *quote = charset.end < first->end
                          ? find_byte (charset.end + 1, first->end, '\'')
                          : first->end;
  bool has_charset = segments->escaped && quote < first->end;
  if (has_charset)
    first->start = quote + 1;

  idx_t start = out->size;
  for (idx_t i = 0; i < count; i++)
    {
      if (i > 0 && segments[i].number == segments[i - 1].number)
        continue;
      if (segments[i].escaped)
        append_unescaped (segments[i].parameter.value, '%', out);
      else
        parameter_append_value (&segments[i].parameter, out);
    }
  if (has_charset)
    charset_convert (charset, out, start);
  return has_charset;
}

void
parameter_find (struct span parameters, char const *name, bool text,
                struct buffer *out)
{
  struct buffer segments = { 0 };
  struct buffer value = { 0 };
  struct segment segment;
  while (field_next_parameter (&parameters, &segment.parameter))
    if (read_segment (&segment, name))
      buffer_append (&segments, &segment, sizeof segment);
    else if (value.size == 0 && span_is (segment.parameter.name, name))
      parameter_append_value (&segment.parameter, &value);

  /* Segments win: a plain value beside them is for older readers.  */
  if (segments.size > 0)
    {
      value.size = 0;
      if (join_segments ((void *) segments.data,
                         segments.size / (idx_t) sizeof segment, &value))
        text = false;
    }
  if (text)
    append_words (buffer_span (&value), out);
  else
    buffer_append (out, value.data, value.size);
  free (segments.data);
  free (value.data);
}
