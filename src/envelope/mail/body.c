/* The decoders for the bodies of parts.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/body.h"

#include <stddef.h>

#include "charset/converter.h"
#include "envelope/mail/footer.h"
#include "envelope/mail/watch.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"
#include "envelope/uuencode/uuencode.h"
#include "stream/chain.h"

/* Return a new stage that decodes bodies in the encoding TRANSFER.  */
static struct stage *
decoder_for (struct bodies *self, enum transfer transfer)
{
  struct stream *stream = self->stream;
  struct reading const *reading = &self->reading;
  struct sink *out = self->to_utf8 ? &self->to_utf8->sink
                                   : payloads_sink (reading->payloads);

  if (transfer == TRANSFER_BASE64)
    return footer_filter_new (
        stream, payload_decoder_new (stream, reading, BASE64, MODE_MAIL, out),
        self->skipper);
  if (transfer == TRANSFER_QUOTED)
    return watch_new (reading->search,
                      payload_decoder_new (stream, reading, QUOTED_PRINTABLE,
                                           MODE_MAIL, out),
                      NULL);
  if (transfer == TRANSFER_UUENCODE)
    return uu_body_new (stream, out);
  return watch_new (reading->search, NULL, out);
}

void
bodies_init (struct bodies *self, struct stream *stream,
             struct reading const *reading)
{
  *self = (struct bodies){ .stream = stream, .reading = *reading };
  self->skipper = watch_new (reading->search, NULL, NULL);
  if (reading->utf8)
    self->to_utf8 = chain_new (
        stream,
        converter_new (stream, TEXT_BODY, payloads_sink (reading->payloads)));
}

/* Return what to watch the body of PART for.  */
static struct watching
watching_of (struct bodies const *self, struct part const *part,
             bool in_multipart)
{
  bool const misses_count
      = !choice_selects_one (&self->reading.payloads->choice);
  /* Base64 has no headers, and any that follow it belong to another part.  */
  if (part->transfer == TRANSFER_BASE64)
    return (struct watching){ misses_count ? START_FILE_HEADER : 0,
                              in_multipart ? FAULT_LOST_BOUNDARY
                                           : FAULT_SKIPPED_HEADER };
  if (part->kind == PART_MULTIPART || part->hides_multipart)
    return (struct watching){ START_FILE_HEADER, FAULT_UNDIVIDED_PART };

  /* Text may have swallowed the next part.  It may also hold a uuencoded file,
     which is missed unless the text itself is saved as a file.  */
  bool const plain = part->transfer == TRANSFER_PLAIN;
  if (!span_starts (buffer_span (part->type), "text/")
      || !(plain || part->transfer == TRANSFER_QUOTED))
    return (struct watching){ 0 };
  bool const may_hide_file
      = plain && misses_count && !part_is_attachment (part);
  return (struct watching){ (in_multipart ? START_LOST_PART : 0)
                                | (may_hide_file ? START_UU_FILE : 0),
                            FAULT_LOST_BOUNDARY };
}

/* Return a stage that runs DECODER on the body of PART and converts the result
   to UTF-8.  A part that is not text gets no charset, so its bytes pass
   unchanged.  */
static struct stage *
convert_to_utf8 (struct bodies *self, struct part *part, struct stage *decoder)
{
  bool const text = part->transfer != TRANSFER_UNKNOWN
                    && span_starts (buffer_span (part->type), "text/");
  struct span charset = text ? part_charset (part) : span_of ("");
  if (text && span_size (charset) == 0)
    charset = span_of ("UTF-8");
  if (!converter_select (self->to_utf8->second, charset) && text)
    stream_warn (self->stream, fault_about (FAULT_CHARSET, charset));
  self->to_utf8->first = decoder;
  return &self->to_utf8->stage;
}

struct stage *
bodies_reader (struct bodies *self, struct part *part, bool wanted,
               bool in_multipart)
{
  struct watching const watching = watching_of (self, part, in_multipart);
  watch_for (self->skipper, watching);
  if (!wanted)
    return watching.starts ? self->skipper : NULL;

  enum transfer const transfer
      = part->transfer == TRANSFER_UNKNOWN ? TRANSFER_PLAIN : part->transfer;
  struct stage **decoder = &self->decoders[transfer];
  if (!*decoder)
    *decoder = decoder_for (self, transfer);
  if (transfer == TRANSFER_PLAIN || transfer == TRANSFER_QUOTED)
    watch_for (*decoder, watching);
  return self->to_utf8 ? convert_to_utf8 (self, part, *decoder) : *decoder;
}
