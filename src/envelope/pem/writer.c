/* Write PEM blocks, as the program that each label stands for reads them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include <stdint.h>

/* How the data of a block is written.  */
enum layout
{
  AS_ASKED,
  IN_HEX,
  AT_USUAL_WIDTH, /* 64 columns, which OpenSSL needs after headers.  */
  LAYOUT_COUNT
};

struct pem_writer
{
  struct stage stage;
  struct writing writing;
  struct sink *out;
  struct stage *encoders[LAYOUT_COUNT]; /* Each made when first needed.  */

  /* The current block.  */
  struct span label;
  struct stage *encoder; /* Null until its BEGIN has been written.  */
  bool is_armour;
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

/* Write HEADER unless it is empty, and return whether it was written.  */
static bool
put_header (struct pem_writer *self, struct buffer const *header)
{
  if (header->size == 0)
    return false;
  sink_write (self->out, header->data, header->size);
  put_line_end (self);
  return true;
}

static struct stage *
encoder_for (struct pem_writer *self, enum layout layout)
{
  struct format format = self->writing.format;
  if (layout == IN_HEX)
    format = pem_hex_format (format, self->writing.width_given);
  /* The END marker must start a line, so the data needs a final line end even
     under -w0.  */
  format.width
      = layout == AT_USUAL_WIDTH ? PEM_WIDTH : format_wrap (&format).width;
  return encoder_new (self->stage.stream, &format, self->out);
}

void
pem_writer_begin (struct stage *writer, struct span label,
                  struct pem_block const *original)
{
  struct pem_writer *self = (struct pem_writer *) writer;
  int const traits = pem_traits (label);
  self->label = label;
  self->is_armour = traits & PEM_OPENPGP;
  self->size = 0;
  if (self->is_armour)
    pgp_checksum_begin (&self->checksum, writer->stream);

  put_marker (self, PEM_BEGIN);
  bool has_headers = original && put_header (self, original->proc_type);
  has_headers |= original && put_header (self, original->dek_info);
  /* Headers end with an empty line; in OpenPGP, even if there are none.  */
  if (has_headers || self->is_armour)
    put_line_end (self);

  enum layout const layout = traits & PEM_HEX ? IN_HEX
                             : has_headers    ? AT_USUAL_WIDTH
                                              : AS_ASKED;
  if (!self->encoders[layout])
    self->encoders[layout] = encoder_for (self, layout);
  self->encoder = self->encoders[layout];
}

bool
pem_writer_is_in_block (struct stage const *writer)
{
  return ((struct pem_writer const *) writer)->encoder;
}

void
pem_writer_abandon (struct stage *writer)
{
  struct pem_writer *self = (struct pem_writer *) writer;
  stage_feed (self->encoder, "", 0, true);
  self->encoder = NULL;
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
  self->encoder = NULL;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct pem_writer *self = (struct pem_writer *) stage;
  if (!self->encoder)
    {
      struct span const label = span_of (self->writing.label);
      secrecy_withhold (self->writing.secrecy,
                        pem_withheld (pem_traits (label)));
      pem_writer_begin (stage, label, NULL);
    }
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
  return &self->stage;
}
