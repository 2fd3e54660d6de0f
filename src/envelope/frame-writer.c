/* Write base64 between fixed texts, for the one-line envelopes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/envelope.h"

struct frame_writer
{
  struct stage stage;
  struct envelope const *envelope;
  struct stage *encoder;
  struct sink *out;
  char const *before[3]; /* The texts that go before the data.  */
  char const *after;
  bool begun;

  /* Leave a final line end out of the data, so that the one from 'echo' does
     not become part of a password or a URL.  */
  bool drops_final_eol;
};

/* Encode WRAPPER, the envelope's opening or closing text, which may be
   null.  */
static bool
encode_wrapper (struct frame_writer *self, char const *wrapper, bool last)
{
  struct span text = span_of (wrapper ? wrapper : "");
  return stage_feed (self->encoder, text.start, span_size (text), last);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct frame_writer *self = (struct frame_writer *) stage;
  char const *stop = end;
  if (self->drops_final_eol)
    stop
        = last ? end - final_eol (text, end) : before_possible_eol (text, end);

  for (int i = 0; !self->begun && i < 3 && self->before[i]; i++)
    sink_puts (self->out, self->before[i]);
  if ((!self->begun && !encode_wrapper (self, self->envelope->opening, false))
      || !stage_feed (self->encoder, text, stop - text, false)
      || (last && !encode_wrapper (self, self->envelope->closing, true)))
    return REFUSED;
  if (last)
    sink_puts (self->out, self->after);
  self->begun = !last;
  return (last ? end : stop) - text;
}

struct stage *
frame_writer_new (struct stream *stream, struct envelope const *envelope,
                  struct writing const *writing, struct sink *out)
{
  struct frame_writer *self = stage_new (stream, sizeof *self, scan);
  char const **before = self->before;
  if (!envelope->holds_list)
    *before++ = envelope->prefix;
  if (envelope->accepts_label)
    {
      *before++ = writing->label;
      *before = envelope->holds_list ? "-" : ";base64,";
    }
  else
    self->drops_final_eol = !writing->lines;
  self->after = writing->lines ? "" : format_eol (&writing->format);
  self->envelope = envelope;
  self->encoder = encoder_new (stream, &writing->format, out);
  self->out = out;
  if (envelope->credentials)
    secrecy_withhold (writing->secrecy, GROUP_AND_OTHERS);
  return &self->stage;
}
