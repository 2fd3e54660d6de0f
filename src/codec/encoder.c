/* Encode groups of bytes as groups of symbols.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/codec.h"

#include "codec/base58.h"
#include "codec/quoted.h"
#include "minmax.h"

struct encoder
{
  struct stage stage;
  struct format format;
  struct sink *out;
  struct writer writer;
  idx_t chunk; /* The most bytes whose text surely fits in SINK_ROOM.  */
};

/* Write the SIZE bytes at IN, which are less than a group, and padding.  */
static void
put_partial_group (struct encoder *self, uint8_t const *in, int size)
{
  struct writer *writer = &self->writer;
  struct geometry const group = geometry_of (writer->packing);
  uint64_t number = 0;
  for (int i = 0; i < size; i++)
    number |= (uint64_t) in[i] << (56 - 8 * i);

  char *out = sink_reserve (self->out);
  int count = 0;
  for (; count * group.bits < size * 8; count++, number <<= group.bits)
    out = wrap_put (&writer->wrap, out,
                    writer->symbol[number >> (64 - group.bits)]);
  for (; count < group.symbols && format_pads (&self->format); count++)
    out = wrap_put (&writer->wrap, out, '=');
  self->out->next = out;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct encoder *self = (struct encoder *) stage;
  struct writer *writer = &self->writer;
  struct geometry const group = geometry_of (writer->packing);
  uint8_t const *in = (uint8_t const *) text;
  idx_t const size = end - text;

  idx_t used = 0;
  while (size - used >= group.bytes)
    {
      bool final_chunk = size - used <= self->chunk;
      writer->out = sink_reserve (self->out);
      used += stage->stream->kernel->encode (writer, in + used,
                                             MIN (size - used, self->chunk));
      if (final_chunk)
        used += portable_kernel.encode (writer, in + used, size - used);
      self->out->next = writer->out;
    }
  if (!last)
    return used;

  if (used < size)
    {
      if (!group.bits)
        {
          stream_refuse (stage->stream, FAULT_RAW_LENGTH, NULL);
          return REFUSED;
        }
      put_partial_group (self, in + used, (int) (size - used));
    }
  end_last_line (&self->format, &writer->wrap, self->out);
  return size;
}

struct stage *
encoder_new (struct stream *stream, struct format const *format,
             struct sink *out)
{
  if (format->encoding->family == FAMILY_NUMBER)
    return base58_encoder_new (stream, format, out);
  if (format->encoding->family == FAMILY_QUOTED)
    return quoted_encoder_new (stream, format, out);

  struct encoder *self = stage_new (stream, sizeof *self, scan);
  self->format = *format;
  self->out = out;
  self->writer.packing = format->encoding->packing;
  self->writer.wrap = format_wrap (format);
  format_symbols (format, self->writer.symbol);

  struct geometry const group = geometry_of (self->writer.packing);
  struct wrap const *wrap = &self->writer.wrap;
  idx_t width = MIN (wrap->width, SINK_ROOM / 2);
  idx_t symbols
      = (SINK_ROOM - wrap->eol_size) * width / (width + wrap->eol_size);
  self->chunk = symbols / group.symbols * group.bytes;
  return &self->stage;
}
