/* Decode and check the payload of a data URI, whether alone or in a page.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/uri-payload.h"

void
uri_payload_init (struct uri_payload *self, struct stream *stream,
                  struct reading const *reading, int tolerance)
{
  struct sink *out = payloads_sink (reading->payloads);
  *self = (struct uri_payload){
    .payloads = reading->payloads,
    .type = stream_buffer (stream),
    .base64_decoder = payload_decoder_new (
        stream, reading, BASE64, MODE_CHECKED | ALLOW_SPACES | tolerance, out),
    .percent_decoder = percent_decoder_new (stream, out),
    .ending = ending_new (stream),
  };
}

bool
uri_payload_is_unmarked_base64 (struct uri_payload const *self,
                                struct cursor cursor)
{
  struct span const type = buffer_span (self->type);
  if (!span_starts (type, "image/") && !span_starts (type, "font/"))
    return false;

  char symbols[SIGNATURE_SYMBOLS];
  int count = 0;
  for (int32_t c; count < SIGNATURE_SYMBOLS
                  && is_symbol_in_page (c = cursor_take (&cursor).code);)
    symbols[count++] = (char) c;
  return file_format_of_base64 ((struct span){ symbols, symbols + count });
}

bool
uri_payload_begin (struct uri_payload *self, enum codecs codecs)
{
  struct stream *stream = self->ending->stage.stream;
  struct payload payload = payload_labelled (buffer_span (self->type));
  payload.observer = &self->ending->stage;
  ending_restart (self->ending);
  self->doubt.kind = FAULT_NONE;
  if (!payload_begin (self->payloads, payload, URI_NOUN))
    return false;
  if (codecs == CODECS_TOO_LONG)
    stream_damage (stream, fault_at (FAULT_URI_CODECS, stream->place));
  return true;
}

static void
check_extent (struct uri_payload *self, struct place place, int32_t last)
{
  struct stream *stream = self->ending->stage.stream;
  payload_show_observer (self->payloads);
  enum extent const extent = ending_extent (self->ending);
  if (self->doubt.kind && extent != EXTENT_EXACT)
    stream_damage (stream, self->doubt);

  /* Padding proves that the URI was not cut.  If the file is incomplete even
     so, it was encoded that way.  */
  if (extent == EXTENT_SHORT && last != '=')
    stream_damage (
        stream, (struct fault){
                    .kind = last == '#' ? FAULT_URI_FRAGMENT : FAULT_URI_SHORT,
                    .place = place,
                    .character = last,
                    .subject = ending_format (self->ending)->name,
                });
}

bool
uri_payload_end (struct uri_payload *self, struct place place, int32_t last)
{
  if (payload_is_decoded (self->payloads))
    check_extent (self, place, last);
  return payload_end (self->payloads);
}
