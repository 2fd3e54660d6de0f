/* The parts of a data URI (RFC 2397), read as browsers read them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/data-uri.h"

/* Browsers take these out of a URL before all else.  */
static bool
is_dropped (char byte)
{
  return byte == '\t' || byte == '\n' || byte == '\r';
}

bool
data_uri_read_header (struct span header, struct buffer *type)
{
  type->size = 0;
  for (char const *p = header.start; p < header.end; p++)
    if (!is_dropped (*p))
      buffer_put (type, c_tolower (*p));

  struct span all = buffer_span (type);
  struct span final = { all.end, all.end };
  while (final.start > all.start && final.start[-1] != ';')
    final.start--;
  bool base64
      = final.start > all.start && span_is (span_trim (final), "base64");

  struct span essence = span_trim (
      (struct span){ all.start, find_byte (all.start, all.end, ';') });
  if (find_byte (essence.start, essence.end, '/') == essence.end)
    essence = span_of ("text/plain");
  type->size = 0;
  memmove (buffer_reserve (type, span_size (essence)), essence.start,
           span_size (essence));
  type->size = span_size (essence);
  return base64;
}

struct percent_decoder
{
  struct stage stage;
  struct sink *out;
  int64_t spaces; /* Held back: they are not data if they end the URI.  */
  char escape[3]; /* Held back: it is data if it stays incomplete.  */
  int escape_size;
};

static void
release_escape (struct percent_decoder *self)
{
  sink_write (self->out, self->escape, self->escape_size);
  self->escape_size = 0;
}

static void
take_byte (struct percent_decoder *self, char byte)
{
  if (self->escape_size > 0 && c_isxdigit (byte))
    {
      self->escape[self->escape_size++] = byte;
      if (hex_pair_at (self->escape + 1, self->escape + self->escape_size,
                       true, &byte))
        {
          sink_put (self->out, byte);
          self->escape_size = 0;
        }
      return;
    }

  release_escape (self);
  if (byte == ' ')
    {
      self->spaces++;
      return;
    }
  for (; self->spaces > 0; self->spaces--)
    sink_put (self->out, ' ');
  if (byte == '%')
    self->escape[self->escape_size++] = byte;
  else if (byte != '#')
    sink_put (self->out, byte);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct percent_decoder *self = (struct percent_decoder *) stage;
  for (char const *p = text; p < end; p++)
    if (!is_dropped (*p))
      take_byte (self, *p);
  if (last)
    {
      release_escape (self);
      self->spaces = 0;
    }
  stream_advance (stage->stream, text, end - text);
  return end - text;
}

struct stage *
percent_decoder_new (struct stream *stream, struct sink *out)
{
  struct percent_decoder *self = stage_new (stream, sizeof *self, scan);
  self->out = out;
  return &self->stage;
}
