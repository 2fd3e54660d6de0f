/* The decoders for the bodies of parts.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/body.h"

#include "charset/converter.h"
#include "envelope/mail/footer.h"
#include "envelope/payload/choice.h"
#include "envelope/uuencode/uuencode.h"
#include "stream/chain.h"

/* The decoder for a body that is not encoded.  */
struct copier
{
  struct stage stage;
  struct sink *out;
};

static idx_t
copy (struct stage *stage, char const *text, char const *end,
      MAYBE_UNUSED bool last)
{
  sink_write (((struct copier *) stage)->out, text, end - text);
  stream_advance (stage->stream, text, end - text);
  return end - text;
}

static struct stage *
decoder_for (struct bodies *self, enum transfer transfer)
{
  struct stream *stream = self->stream;
  struct reading const *reading = &self->reading;
  struct sink *out
      = self->to_utf8 ? &self->to_utf8->sink : reading->payloads->sink;
  bool const salvage = payloads_outlast_damage (reading->payloads);

  if (transfer == TRANSFER_BASE64)
    return footer_filter_new (
        stream,
        payload_decoder_new (stream, reading, BASE64,
                             MODE_MAIL | (salvage ? MODE_SALVAGE : 0), out));
  if (transfer == TRANSFER_QUOTED)
    return payload_decoder_new (stream, reading, QUOTED_PRINTABLE, MODE_MAIL,
                                out);
  if (transfer == TRANSFER_UUENCODE)
    return uu_body_new (stream, salvage, out);

  struct copier *copier = stage_new (stream, sizeof *copier, copy);
  copier->out = out;
  return &copier->stage;
}

void
bodies_init (struct bodies *self, struct stream *stream,
             struct reading const *reading)
{
  *self = (struct bodies){ .stream = stream, .reading = *reading };
  if (reading->utf8)
    self->to_utf8 = chain_new (
        stream, converter_new (stream, TEXT_BODY, reading->payloads->sink));
}

struct stage *
bodies_decoder (struct bodies *self, struct part *part)
{
  bool const known = part->transfer != TRANSFER_UNKNOWN;
  enum transfer const transfer = known ? part->transfer : TRANSFER_PLAIN;
  if (!self->decoders[transfer])
    self->decoders[transfer] = decoder_for (self, transfer);
  if (!self->to_utf8)
    return self->decoders[transfer];

  bool const text = known && span_starts (buffer_span (part->type), "text/");
  struct span charset = text ? part_charset (part) : span_of ("");
  if (text && span_size (charset) == 0)
    charset = span_of ("UTF-8");
  if (!converter_select (self->to_utf8->second, charset) && text)
    stream_warn (self->stream, fault_about (FAULT_CHARSET, charset));
  self->to_utf8->first = self->decoders[transfer];
  return &self->to_utf8->stage;
}
