/* Read whichever kind of envelope the input turns out to be.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/auto-reader.h"

#include "recognise/envelope-kind.h"

struct auto_reader
{
  struct stage stage;
  struct reading reading;
  struct detector detector;
  struct stage *readers[ENVELOPE_COUNT]; /* Made when first needed.  */
};

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct auto_reader *self = (struct auto_reader *) stage;
  struct detector *detector = &self->detector;
  bool all_seen = last || end - text >= HEADER_MAX;
  detector_judge (detector,
                  (struct span){ text, within (text, end, HEADER_MAX) },
                  all_seen);
  struct envelope const *kind = detector->certain;
  if (!kind && !all_seen)
    return 0;

  /* The numbers of the payloads that --forgiving finds must stay.  */
  if (envelope_is (kind, ENVELOPE_PAGE) && detector->holds_base64_uri
      && self->reading.mode & ALLOW_PASTED)
    kind = &envelopes[ENVELOPE_DATA_URI];

  bool const lines = self->reading.lines;
  if (lines && !detector->begun && end - text < HEADER_MAX)
    stream_advance (stage->stream, text, end - text);
  else if (!kind || (lines && kind->width))
    {
      stream_refuse (stage->stream, FAULT_NO_ENVELOPE, NULL);
      return REFUSED;
    }
  else
    {
      struct stage **reader = &self->readers[kind - envelopes];
      self->reading.envelope = kind;
      if (!*reader)
        *reader = kind->reader_new (stage->stream, &self->reading);
      if (!stage_feed (*reader, text, end - text, last))
        return REFUSED;
    }
  if (last)
    *detector = (struct detector){ 0 };
  return end - text;
}

struct stage *
auto_reader_new (struct stream *stream, struct reading const *reading)
{
  struct auto_reader *self = stage_new (stream, sizeof *self, scan);
  self->reading = *reading;
  return &self->stage;
}
