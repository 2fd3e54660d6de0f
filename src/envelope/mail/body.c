/* Read the body of a part: decode it or skip it, and check it on the way.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/body.h"

#include <stddef.h>

#include "charset/converter.h"
#include "codec/symbols/symbols.h"
#include "envelope/mail/footer.h"
#include "envelope/mail/headers/field.h"
#include "envelope/mail/watch.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"
#include "envelope/uuencode/uuencode.h"
#include "stream/chain.h"

enum
{
  /* The opening of a body is this many bytes, or all of a shorter one.  It
     holds SIGNATURE_MAX bytes even in quoted-printable.  */
  OPENING_SIZE = 4 * SIGNATURE_MAX
};

/* Return a new stage that decodes bodies in the encoding TRANSFER.  */
static struct stage *
decoder_for (struct body_reader *self, enum transfer transfer)
{
  struct stream *stream = self->stage.stream;
  struct reading const *reading = &self->reading;
  struct sink *out = self->to_utf8 ? &self->to_utf8->sink
                                   : payloads_sink (reading->payloads);

  if (transfer == TRANSFER_BASE64)
    {
      self->base64
          = payload_decoder_new (stream, reading, BASE64, MODE_MAIL, out);
      return footer_filter_new (stream, self->base64, self->skipper);
    }
  if (transfer == TRANSFER_QUOTED)
    return watch_new (reading->search,
                      payload_decoder_new (stream, reading, QUOTED_PRINTABLE,
                                           MODE_MAIL, out),
                      NULL);
  if (transfer == TRANSFER_UUENCODE)
    return uu_body_new (stream, &reading->payloads->current, out);
  return watch_new (reading->search, NULL, out);
}

/* Return what to watch the body for.  */
static struct watching
watching_of (struct body_reader const *self)
{
  struct part const *part = self->part;
  bool const reports_unread
      = !choice_selects_one (&self->reading.payloads->choice);
  /* Base64 has no headers, and any that follow it belong to another part.  */
  if (part->transfer == TRANSFER_BASE64)
    return (struct watching){ reports_unread ? START_FILE_HEADER : 0,
                              self->in_multipart ? FAULT_LOST_BOUNDARY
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
      = plain && reports_unread && !part_is_attachment (part);
  return (struct watching){ (self->in_multipart ? START_LOST_PART : 0)
                                | (may_hide_file ? START_UU_FILE : 0),
                            FAULT_LOST_BOUNDARY };
}

/* Stands before the converter of --utf8, and turns it off for a body that is a
   binary file, whatever its headers say.  */
struct text_gate
{
  struct stage stage;
  struct stage *converter;
  bool begun;
};

static idx_t
scan_gate (struct stage *stage, char const *text, char const *end, bool last)
{
  struct text_gate *self = (struct text_gate *) stage;
  if (!self->begun && !last && end - text < SIGNATURE_MAX)
    return 0;
  if (!self->begun && binary_format_of ((struct span){ text, end }))
    converter_select (self->converter, span_of (""));
  self->begun = !last;
  return stage_feed (self->converter, text, end - text, last) ? end - text
                                                              : REFUSED;
}

/* Return a stage that runs DECODER on the body and converts the result to
   UTF-8.  The bytes pass unchanged if the part is not text, or if it is a file
   that names no charset, since that may be in any.  */
static struct stage *
convert_to_utf8 (struct body_reader *self, struct stage *decoder)
{
  struct part *part = self->part;
  struct span charset = part_charset (part);
  if (span_size (charset) == 0 && !part_is_attachment (part))
    charset = span_of ("UTF-8");
  bool const text = span_size (charset) > 0
                    && part->transfer != TRANSFER_UNKNOWN
                    && span_starts (buffer_span (part->type), "text/");
  if (!text)
    charset = span_of ("");
  if (!converter_select (self->converter, charset) && text)
    stream_warn (self->stage.stream, fault_about (FAULT_CHARSET, charset));
  self->to_utf8->first = decoder;
  return &self->to_utf8->stage;
}

/* Return the stage to feed the body to, or null if it can be skipped unread.
   If the body is wanted, the stage decodes it, or copies it if its transfer
   encoding is unknown.  Otherwise the stage only watches it.  */
static struct stage *
choose_target (struct body_reader *self)
{
  struct watching const watching = watching_of (self);
  watch_for (self->skipper, watching);
  if (!payload_needs_bytes (self->reading.payloads))
    return watching.starts ? self->skipper : NULL;

  enum transfer transfer = self->part->transfer;
  if (transfer == TRANSFER_UNKNOWN)
    transfer = TRANSFER_PLAIN;
  struct stage **decoder = &self->decoders[transfer];
  if (!*decoder)
    *decoder = decoder_for (self, transfer);
  if (transfer == TRANSFER_PLAIN || transfer == TRANSFER_QUOTED)
    watch_for (*decoder, watching);
  return self->to_utf8 ? convert_to_utf8 (self, *decoder) : *decoder;
}

/* Store in BYTES as many of the first SIGNATURE_MAX bytes as the
   quoted-printable TEXT gives, and return their number.  */
static int
peek_quoted (struct span text, char bytes[SIGNATURE_MAX])
{
  int size = 0;
  for (char const *p = text.start; p < text.end && size < SIGNATURE_MAX;)
    {
      char byte = *p++;
      int const soft_break = byte == '=' ? eol_at (p, text.end, true) : 0;
      p += byte == '=' && hex_pair_at (p, text.end, true, &byte) ? 2
                                                                 : soft_break;
      if (!soft_break)
        bytes[size++] = byte;
    }
  return size;
}

/* Tell how the payload starts from the OPENING of the body, without decoding
   all of it, since it may prove not to be wanted.  */
static void
preview (struct body_reader *self, struct span opening)
{
  struct payloads *payloads = self->reading.payloads;
  enum transfer const transfer = self->part->transfer;
  char bytes[SIGNATURE_MAX];
  struct span head = opening;
  if (transfer == TRANSFER_BASE64)
    head = (struct span){ bytes, bytes + peek_base64 (opening, bytes) };
  else if (transfer == TRANSFER_QUOTED)
    head = (struct span){ bytes, bytes + peek_quoted (opening, bytes) };
  bool const is_whole
      = span_size (opening) < OPENING_SIZE && span_size (head) < SIGNATURE_MAX;
  if (transfer != TRANSFER_UUENCODE)
    payload_preview (payloads, head, is_whole);
}

/* Some mailers label a forwarded message as base64, but do not encode it.  */
static bool
may_be_unencoded (struct body_reader const *self)
{
  return self->part->transfer == TRANSFER_BASE64
         && type_is_message (buffer_span (self->part->type))
         && payload_is_decoded (self->reading.payloads);
}

/* Choose how to read the body, given its OPENING if that matters.  */
static void
begin_body (struct body_reader *self, struct span opening)
{
  struct payloads *payloads = self->reading.payloads;
  struct part *part = self->part;
  struct span const text = span_trim (opening);
  if (may_be_unencoded (self)
      && (is_from_line (text) || field_starts (text.start, text.end, true)))
    {
      payload_warn (payloads, fault_at (FAULT_NOT_ENCODED, part->place));
      part->transfer = TRANSFER_PLAIN;
    }
  if (payload_awaits_head (payloads))
    preview (self, opening);

  if (part->transfer == TRANSFER_UNKNOWN && payload_is_decoded (payloads))
    {
      struct fault damage = fault_about (
          FAULT_TRANSFER_ENCODING,
          span_trim (buffer_span (part->headers[HEADER_ENCODING])));
      damage.place = part->place;
      stream_damage (self->stage.stream, damage);
    }
  self->target = choose_target (self);
}

/* Act on the fault that the start of the body has shown.  */
static void
report_start (struct body_reader *self)
{
  struct body_start const *start = &self->start;
  struct payloads *payloads = self->reading.payloads;
  struct fault fault = fault_at (start->fault, self->part->place);
  fault.subject = start->format ? start->format->name : NULL;
  if (start->misread)
    payload_note_misreading (payloads, fault);
  else
    payload_warn (payloads, fault);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct body_reader *self = (struct body_reader *) stage;
  if (!self->begun)
    {
      if (!last && end - text < OPENING_SIZE
          && (payload_awaits_head (self->reading.payloads)
              || may_be_unencoded (self)))
        return 0;
      begin_body (self,
                  (struct span){ text, within (text, end, OPENING_SIZE) });
      self->begun = true;
    }

  struct piece in = { text, end, last };
  char const *const fault_shown
      = payload_is_checked (self->reading.payloads)
            ? body_start_add (&self->start, (struct span){ text, end }, last)
            : NULL;
  if (fault_shown)
    {
      /* The target may find faults too.  Bring it to the same point, so that
         their order does not depend on how the input is split.  */
      if (!piece_feed (&in, stage->stream, fault_shown, self->target, false))
        return REFUSED;
      report_start (self);
    }
  return piece_feed (&in, stage->stream, end, self->target, last) ? end - text
                                                                  : REFUSED;
}

struct body_reader *
body_reader_new (struct stream *stream, struct reading const *reading)
{
  struct body_reader *self = stage_new (stream, sizeof *self, scan);
  self->reading = *reading;
  self->skipper = watch_new (reading->search, NULL, NULL);
  if (reading->utf8)
    {
      struct text_gate *gate = stage_new (stream, sizeof *gate, scan_gate);
      self->converter = gate->converter = converter_new (
          stream, TEXT_BODY, payloads_sink (reading->payloads));
      self->to_utf8 = chain_new (stream, &gate->stage);
    }
  return self;
}

void
body_reader_begin (struct body_reader *self, struct part *part,
                   bool in_multipart)
{
  self->part = part;
  self->in_multipart = in_multipart;
  self->begun = false;
  body_start_init (&self->start, part);
}

bool
body_ended_in_padding (struct body_reader const *self)
{
  return self->part->transfer == TRANSFER_BASE64 && self->base64
         && decoder_ending (self->base64).padded;
}
