/* The envelopes, as data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/envelope.h"

#include "envelope/auto.h"
#include "envelope/link.h"
#include "envelope/mail/message.h"
#include "envelope/marks.h"
#include "envelope/pem.h"

/* clang-format off */
struct envelope const envelopes[ENVELOPE_COUNT] = {
  [ENVELOPE_PEM] = {
    .name = "pem", .noun = "PEM", .reader_new = pem_reader_new,
    .width = 64, .labelled = true },
  [ENVELOPE_DATA_URI] = {
    .name = "data-uri", .noun = "a data URI", .reader_new = link_reader_new,
    .prefix = "data:", .stop = '#', .labelled = true },
  [ENVELOPE_MIME] = {
    .name = "mime", .noun = "a mail message", .reader_new = mail_reader_new,
    .width = MIME_WIDTH, .read_only = true },
  [ENVELOPE_BASIC] = {
    .name = "basic", .noun = "HTTP Basic credentials",
    .reader_new = link_reader_new, .prefix = "Basic " },
  [ENVELOPE_THUNDER] = {
    .name = "thunder", .noun = "a thunder link", .reader_new = link_reader_new,
    .prefix = "thunder://", .opening = "AA", .closing = "ZZ",
    .filter_new = marks_new, .stray_slash = true },
  [ENVELOPE_FLASHGET] = {
    .name = "flashget", .noun = "a flashget link",
    .reader_new = link_reader_new,
    .prefix = "flashget://", .opening = "[FLASHGET]", .closing = "[FLASHGET]",
    .filter_new = marks_new, .stop = '&', .stray_slash = true },
  [ENVELOPE_QQDL] = {
    .name = "qqdl", .noun = "a qqdl link", .reader_new = link_reader_new,
    .prefix = "qqdl://", .stray_slash = true },
  [ENVELOPE_AUTO] = {
    .name = "auto", .reader_new = auto_reader_new, .read_only = true },
};
/* clang-format on */

struct stage *
payload_decoder_new (struct stream *stream, struct envelope const *envelope,
                     struct reading const *reading, enum encoding_id encoding,
                     int tolerance, struct sink *out)
{
  struct format format = reading->format;
  format.encoding = &encodings[encoding];
  if (!reading->width_given)
    format.width = envelope->width;
  int mode = reading->mode;
  return decoder_new (stream, &format,
                      mode & MODE_STRICT ? mode : mode | tolerance, out);
}
