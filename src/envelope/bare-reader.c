/* Make one payload of data that has no envelope, for --to=pem.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/bare-reader.h"

struct bare_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct stage *decoder;
};

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct bare_reader *self = (struct bare_reader *) stage;
  struct payloads *payloads = self->payloads;
  bool const fed
      = (payloads->open
         || payload_begin (payloads, payload_labelled (span_of ("")), "value"))
        && stage_feed (self->decoder, text, end - text, last)
        && (!last || payload_end (payloads));
  return fed ? end - text : REFUSED;
}

struct stage *
bare_reader_new (struct payloads *payloads, struct stage *decoder)
{
  struct bare_reader *self = stage_new (decoder->stream, sizeof *self, scan);
  self->payloads = payloads;
  self->decoder = decoder;
  return &self->stage;
}
