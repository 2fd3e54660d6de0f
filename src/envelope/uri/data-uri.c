/* The parts of a data URI (RFC 2397), read as browsers read them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/data-uri.h"

#include <stdint.h>
#include <string.h>

#include "codec/codec.h"
#include "stream/line.h"

/* Browsers remove these bytes from a URL before they parse it.  */
static bool
is_dropped (char byte)
{
  return byte == '\t' || byte == '\n' || byte == '\r';
}

/* Return what follows the last semicolon of HEADER, or nothing.  */
static struct span
last_parameter (struct span header)
{
  char const *semicolon = memrchr (header.start, ';', span_size (header));
  return span_trim (
      (struct span){ semicolon ? semicolon + 1 : header.end, header.end });
}

bool
data_uri_is_base64 (struct span header)
{
  return span_is_caseless (last_parameter (header), "base64");
}

/* Move past codec names with commas between them, and then ";base64,".  If
   other text comes instead, stop there and return false.  */
static bool
skip_codecs_to_base64 (struct cursor *cursor)
{
  do
    {
      cursor_skip (cursor, c_isblank);
      if (!cursor_skip (cursor, is_type_byte))
        return false;
    }
  while (cursor_skip_word_caseless (cursor, ","));
  if (is_page_quote (cursor_peek (*cursor)))
    cursor_take (cursor);
  if (!cursor_skip_word_caseless (cursor, ";"))
    return false;
  cursor_skip (cursor, c_isblank);
  return cursor_skip_word_caseless (cursor, "base64,");
}

enum codecs
data_uri_skip_codecs (struct span header, struct cursor *cursor)
{
  if (!span_starts_caseless (last_parameter (header), "codecs="))
    return CODECS_NONE;
  struct cursor ahead = *cursor;
  if (!skip_codecs_to_base64 (&ahead))
    return cursor_is_at_limit (&ahead) ? CODECS_TOO_LONG : CODECS_NONE;
  *cursor = ahead;
  return CODECS_SKIPPED;
}

bool
data_uri_read_header (struct span header, struct buffer *type)
{
  /* Copy the header in lower case, reading JSON's "\/" as a slash.  */
  type->size = 0;
  for (char const *p = header.start; p < header.end; p++)
    if (!is_dropped (*p) && !(*p == '\\' && p + 1 < header.end && p[1] == '/'))
      buffer_put (type, c_tolower (*p));

  struct span all = buffer_span (type);
  bool const base64 = data_uri_is_base64 (all);
  /* The essence of a media type is its type/subtype, without parameters.  */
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

/* A stage before the percent decoder that removes what a browser would: tabs,
   line ends, and the spaces at the end of the URL.  */
struct url_cleaner
{
  struct stage stage;
  struct stage *decoder;
  int64_t spaces; /* The number held back in case they end the URL.  */
};

/* The cleaner moves the stream's place itself.  The decoder never refuses, so
   any valid place will do for it.  */
static void
decode (struct url_cleaner *self, char const *text, idx_t size, bool last)
{
  stage_feed_at (self->decoder, &(struct place){ 1, 1 }, text, size, last);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct url_cleaner *self = (struct url_cleaner *) stage;
  bool const at_fragment = text < end && end[-1] == '#';
  char const *data_end = end - at_fragment;
  for (char const *p = text, *lf = text, *stop; p < data_end; p = stop + 1)
    {
      if (lf <= p)
        lf = find_byte (p, data_end, '\n');
      stop = within (p, lf, LINE_HEAD);
      stop = find_byte (p, find_byte (p, stop, '\r'), '\t');
      char const *kept = stop;
      while (kept > p && kept[-1] == ' ')
        kept--;
      for (; kept > p && self->spaces > 0; self->spaces--)
        decode (self, " ", 1, false);
      decode (self, p, kept - p, false);
      self->spaces += stop - kept;
      /* The loop steps over the byte at STOP, which is right only if that is
         one to drop.  */
      stop -= stop == data_end || !is_dropped (*stop);
    }

  for (; at_fragment && self->spaces > 0; self->spaces--)
    decode (self, " ", 1, false);
  if (last)
    {
      decode (self, "", 0, true);
      self->spaces = 0;
    }
  stream_advance (stage->stream, text, end - text);
  return end - text;
}

struct stage *
percent_decoder_new (struct stream *stream, struct sink *out)
{
  struct url_cleaner *self = stage_new (stream, sizeof *self, scan);
  self->decoder = decoder_new (
      stream, &(struct format){ .encoding = &encodings[PERCENT] },
      ALLOW_BAD_ESCAPES, out);
  return &self->stage;
}
