/* Find the value of a MIME parameter, however it is split or encoded.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/headers/field.h"

#include <stdlib.h>

#include "envelope/mail/headers/encoded-words.h"
#include "stream/collector.h"

struct parameter_reader
{
  struct stream *stream;
  struct buffer *segments; /* An array of struct segment.  */

  /* These convert a value to UTF-8.  Few mails need them, so they are made
     when first used.  */
  struct stage *converter;
  struct stage *words;
  struct collector converted;
};

/* RFC 2231 lets a value be split into numbered segments, and a final '*' on a
   name says that the segment has %XX escapes:

     filename*0*=utf-8''caf%C3%A9; filename*1=".txt"

   A value that is escaped but not split, as in filename*=..., is segment
   0.  */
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
  if (p == full.end
      || !span_is_caseless ((struct span){ full.start, p }, name))
    return false;
  segment->escaped = full.end[-1] == '*';
  segment->number = 0;
  /* Nine digits cannot overflow.  */
  for (char const *limit = within (++p, full.end, 9);
       p < limit && c_isdigit (*p); p++)
    segment->number = segment->number * 10 + *p - '0';
  return full.end - p <= segment->escaped;
}

/* Order segments by number, and duplicates as they stand in the header, so
   that the first of them is the one that is used.  */
static int
compare_segments (void const *a, void const *b)
{
  struct segment const *x = a;
  struct segment const *y = b;
  if (x->number != y->number)
    return x->number < y->number ? -1 : 1;
  return (int) (x->parameter.name.start - y->parameter.name.start);
}

/* Append the COUNT SEGMENTS to OUT in order.  Return the charset that they
   name, or a span of null pointers if they name none.  */
static struct span
join_segments (struct segment *segments, idx_t count, bool is_file_name,
               struct buffer *out)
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

  for (idx_t i = 0; i < count; i++)
    {
      if (i > 0 && segments[i].number == segments[i - 1].number)
        continue;
      if (segments[i].escaped)
        append_unescaped (segments[i].parameter.value, '%', out);
      else
        parameter_append_value (&segments[i].parameter, is_file_name, out);
    }
  return has_charset ? charset : (struct span){ NULL, NULL };
}

struct parameter_reader *
parameter_reader_new (struct stream *stream)
{
  struct parameter_reader *self = stream_alloc (stream, sizeof *self);
  self->stream = stream;
  self->segments = stream_buffer (stream);
  return self;
}

static void
make_converters (struct parameter_reader *self)
{
  struct stream *stream = self->stream;
  if (self->converter)
    return;
  collector_init (&self->converted, stream, stream_buffer (stream));
  self->words = words_new (stream, TEXT_FILE_NAME, &self->converted.sink);
  self->converter = words_converter (self->words);
}

void
parameter_reader_warn (struct parameter_reader *self, struct place place)
{
  if (!self->converter)
    return;
  struct fault warning = converter_take_warning (self->converter);
  warning.place = place;
  if (warning.kind)
    stream_warn (self->stream, warning);
}

void
parameter_decode_field (struct parameter_reader *self, struct span field,
                        struct buffer *out)
{
  make_converters (self);
  collector_convert (&self->converted, self->words, field, out);
}

void
parameter_find (struct parameter_reader *self, struct span parameters,
                char const *name, bool is_file_name, struct buffer *out)
{
  struct buffer *segments = self->segments;
  struct segment segment;
  segments->size = out->size = 0;
  while (field_next_parameter (&parameters, &segment.parameter))
    if (read_segment (&segment, name))
      buffer_append (segments, &segment, sizeof segment);
    else if (out->size == 0 && span_is_caseless (segment.parameter.name, name))
      parameter_append_value (&segment.parameter, is_file_name, out);

  /* If there are both segments and a plain value, use the segments.  The plain
     value is a fallback for readers that do not know RFC 2231.  */
  struct span charset = { NULL, NULL };
  if (segments->size > 0)
    {
      out->size = 0;
      charset = join_segments ((void *) segments->data,
                               segments->size / (idx_t) sizeof segment,
                               is_file_name, out);
    }
  if (out->size == 0 || !(charset.start || is_file_name))
    return;
  make_converters (self);
  if (charset.start)
    converter_select (self->converter, charset);
  collector_convert (&self->converted,
                     charset.start ? self->converter : self->words,
                     buffer_span (out), out);
}
