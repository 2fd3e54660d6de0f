/* Write PEM blocks, as the program that each label stands for reads them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include <stdint.h>

struct pem_writer
{
  struct stage stage;
  struct writing writing;
  struct sink *out;
  struct stage *base64_encoder;
  struct stage *hex_encoder; /* Made when first needed.  */

  /* The current block.  */
  struct span label;
  bool begun; /* Its BEGIN has been written.  */
  bool is_armour;
  struct stage *encoder;
  int64_t size;
  struct pgp_checksum checksum;
};

static void
put_line_end (struct pem_writer *self)
{
  sink_puts (self->out, format_eol (&self->writing.format));
}

static void
put_marker (struct pem_writer *self, char const *opening)
{
  sink_puts (self->out, opening);
  sink_write (self->out, self->label.start, span_size (self->label));
  sink_puts (self->out, PEM_DASHES);
  put_line_end (self);
}

static struct stage *
encoder_of_format (struct pem_writer *self, struct format format)
{
  /* The END marker must start a line, so the data needs a final line end even
     under -w0.  */
  format.width = format_wrap (&format).width;
  return encoder_new (self->stage.stream, &format, self->out);
}

static void
begin_block (struct pem_writer *self)
{
  struct writing const *writing = &self->writing;
  int const traits = pem_traits (self->label);
  if (traits & PEM_HEX && !self->hex_encoder)
    self->hex_encoder = encoder_of_format (
        self, pem_hex_format (writing->format, writing->width_given));
  self->encoder = traits & PEM_HEX ? self->hex_encoder : self->base64_encoder;
  self->is_armour = traits & PEM_OPENPGP;
  self->size = 0;

  put_marker (self, PEM_BEGIN);
  /* OpenPGP's headers end with an empty line, even if there are none.  */
  if (self->is_armour)
    {
      put_line_end (self);
      pgp_checksum_begin (&self->checksum, self->stage.stream);
    }
}

/* RFC 9580 discourages the checksum, but GnuPG 2.2 reads on into the END line
   unless that or padding stops it.  */
static void
end_block (struct pem_writer *self)
{
  if (self->is_armour && self->size % 3 == 0)
    {
      char text[PGP_CHECKSUM_SIZE];
      pgp_checksum_text (&self->checksum, text);
      sink_write (self->out, text, sizeof text);
      put_line_end (self);
    }
  put_marker (self, PEM_END);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct pem_writer *self = (struct pem_writer *) stage;
  if (!self->begun)
    begin_block (self);
  self->begun = !last;
  if (self->is_armour)
    pgp_checksum_add (&self->checksum, (struct span){ text, end });
  self->size += end - text;
  stage_feed (self->encoder, text, end - text, last);
  if (last)
    end_block (self);
  return end - text;
}

struct stage *
pem_writer_new (struct stream *stream,
                MAYBE_UNUSED struct envelope const *envelope,
                struct writing const *writing, struct sink *out)
{
  struct pem_writer *self = stage_new (stream, sizeof *self, scan);
  self->writing = *writing;
  self->out = out;
  self->label = span_of (writing->label);
  self->base64_encoder = encoder_of_format (self, writing->format);
  secrecy_withhold (writing->secrecy, pem_withheld (pem_traits (self->label)));
  return &self->stage;
}
