/* Write base64 between fixed texts: PEM, and the one-line envelopes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/envelope.h"

#include <string.h>

#include "envelope/pem/pem.h"

enum
{
  /* The most strings that go before or after the data, with a final null.  */
  TEXTS = 6
};

struct frame_writer
{
  struct stage stage;
  struct envelope const *envelope;
  struct stage *encoder;
  struct sink *out;
  char const *before[TEXTS];
  char const *after[TEXTS];
  bool begun;

  /* Leave a final line end out of the data, so that the one from 'echo' does
     not become part of a password or a URL.  */
  bool drops_final_eol;
};

static void
put_texts (struct sink *out, char const *const *texts)
{
  for (; *texts; texts++)
    sink_puts (out, *texts);
}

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

  if (!self->begun)
    put_texts (self->out, self->before);
  if ((!self->begun && !encode_wrapper (self, self->envelope->opening, false))
      || !stage_feed (self->encoder, text, stop - text, false)
      || (last && !encode_wrapper (self, self->envelope->closing, true)))
    return REFUSED;
  if (last)
    put_texts (self->out, self->after);
  self->begun = !last;
  return (last ? end : stop) - text;
}

static void
set_texts (char const **texts, char const *a, char const *b, char const *c,
           char const *d)
{
  memcpy (texts, (char const *[TEXTS]){ a, b, c, d }, TEXTS * sizeof *texts);
}

struct stage *
frame_writer_new (struct stream *stream, struct envelope const *envelope,
                  struct writing const *writing, struct sink *out)
{
  struct frame_writer *self = stage_new (stream, sizeof *self, scan);
  struct format format = writing->format;
  char const *eol = format_eol (&format);
  char const *label = writing->label;
  bool const pgp = envelope_is (envelope, ENVELOPE_PEM)
                   && pem_traits (span_of (label)) & PEM_OPENPGP;

  if (envelope_is (envelope, ENVELOPE_PEM))
    {
      pem_announce_block (stream, span_of (label));
      set_texts (self->before, PEM_BEGIN, label, PEM_DASHES, eol);
      /* OpenPGP's headers end with an empty line, even if there are none.  */
      if (pgp)
        self->before[4] = eol;
      set_texts (self->after, PEM_END, label, PEM_DASHES, eol);
      /* The END marker must start a line, so the data needs a final line end
         even under -w0.  */
      format.width = format_wrap (&format).width;
    }
  else
    {
      self->before[0] = envelope->prefix;
      if (envelope_is (envelope, ENVELOPE_DATA_URI))
        set_texts (self->before, envelope->prefix, label, ";base64,", NULL);
      else if (envelope->holds_list)
        set_texts (self->before, label, "-", NULL, NULL);
      else
        self->drops_final_eol = !writing->lines;
      self->after[0] = writing->lines ? NULL : eol;
    }

  bool const checksum_fits_line = format.width >= PEM_CHECKSUM_SIZE;
  self->envelope = envelope;
  self->encoder = pgp && checksum_fits_line
                      ? armour_encoder_new (stream, &format, out)
                      : encoder_new (stream, &format, out);
  self->out = out;
  return &self->stage;
}
