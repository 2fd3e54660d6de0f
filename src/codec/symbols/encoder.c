/* Encode groups of bytes as groups of symbols.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/symbols.h"

#include <stddef.h>
#include <stdint.h>

#include "codec/symbols/ascii85.h"
#include "codec/symbols/short-cuts/plain-lines.h"
#include "minmax.h"

enum
{
  /* A chunk is made of rounds of this many symbols.  That is whole groups in
     every encoding, and whole blocks in every kernel.  */
  ROUND_SYMBOLS = 960
};

static_assert (3 * ROUND_SYMBOLS <= SINK_ROOM,
               "a round fits even with a CR LF after each symbol");

struct encoder
{
  struct stage stage;
  struct format format;
  struct sink *out;
  struct writer writer;
  idx_t round_text; /* The most text that a round makes, with line ends.  */
};

/* Pad the last group, which has only SIZE bytes: write an = for each symbol
   that would hold none of their bits.  */
static void
put_padding (struct encoder *self, int size)
{
  struct geometry const group = geometry_of (self->writer.packing);
  char *out = sink_reserve (self->out);
  for (int bits = group.bits * (group.symbols - 1); bits >= size * 8;
       bits -= group.bits)
    out = wrap_put (&self->writer.wrap, out, '=');
  self->out->next = out;
}

/* Return how many of SIZE bytes to encode as the next chunk: as many rounds as
   surely fit below the sink's limit, and one more, which fits in SINK_ROOM. So
   the kernel is seldom restarted, and a drain has little to keep back.  */
static ALWAYS_INLINE idx_t
next_chunk (enum packing packing, struct encoder *self, idx_t size)
{
  struct geometry const group = geometry_of (packing);
  idx_t const round = (idx_t) ROUND_SYMBOLS / group.symbols * group.bytes;
  if (size <= round)
    return size;
  char const *out = sink_reserve (self->out);
  idx_t const rounds = (self->out->limit - out) / self->round_text + 1;
  return MIN (size, rounds * round);
}

/* Encode the SIZE bytes at TEXT, which are at most a chunk.  */
static void
put_groups (struct encoder *self, char const *text, idx_t size)
{
  self->out->next = self->stage.stream->kernel->encode (
      &self->writer, (uint8_t const *) text, size, sink_reserve (self->out));
}

/* Likewise, but write Ascii85's z for each group of zeros.  */
static void
put_with_zeros (struct encoder *self, char const *text, idx_t size)
{
  for (char const *end = text + size; text < end;)
    {
      char const *zeros = find_zero_group (text, end);
      if (zeros > text)
        put_groups (self, text, zeros - text);
      char *out = sink_reserve (self->out);
      for (text = zeros; end - text >= 4 && is_zero_group (text); text += 4)
        out = wrap_put (&self->writer.wrap, out, ZEROS_SYMBOL);
      self->out->next = out;
    }
}

/* This is compiled once for each packing, because dividing by a variable group
   size would noticeably slow down short values.  */
static ALWAYS_INLINE idx_t
scan_as (enum packing packing, struct stage *stage, char const *text,
         char const *end, bool last)
{
  struct encoder *self = (struct encoder *) stage;
  struct geometry const group = geometry_of (packing);
  int const partial = (int) ((size_t) (end - text) % group.bytes);
  bool const allows_partial
      = group.bits || self->format.encoding->short_groups;
  idx_t const size = end - text - (last && allows_partial ? 0 : partial);

  for (idx_t used = 0, chunk; used < size; used += chunk)
    {
      chunk = next_chunk (packing, self, size - used);
      if (!group.bits && format_is_adobe (&self->format))
        put_with_zeros (self, text + used, chunk);
      else
        put_groups (self, text + used, chunk);
    }
  if (!last)
    return size;

  if (partial && !allows_partial)
    {
      stream_refuse (stage->stream, FAULT_RAW_LENGTH, NULL);
      return REFUSED;
    }
  if (partial && format_pads (&self->format))
    put_padding (self, partial);
  end_last_line (&self->format, &self->writer.wrap, self->out);
  return size;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  enum packing packing = ((struct encoder *) stage)->writer.packing;
  RETURN_SPECIALIZED (scan_as, packing, stage, text, end, last)
}

static char const *
take_records (struct stage *stage, struct record_ends const *ends,
              char const *text, char const *end)
{
  struct encoder *self = (struct encoder *) stage;
  return encode_plain_lines (stage->stream, &self->writer,
                             format_pads (&self->format), ends, text, end,
                             self->out);
}

struct stage *
symbol_encoder_new (struct stream *stream, struct format const *format,
                    struct sink *out)
{
  struct encoder *self = stage_new (stream, sizeof *self, scan);
  self->stage.take_records = take_records;
  self->format = *format;
  self->out = out;
  self->writer.packing = format->encoding->packing;
  self->writer.wrap = format_wrap (format);
  self->writer.derived = stream_scratch (stream, DERIVED_SIZE);
  format_symbols (format, self->writer.symbol);
  if (stream->kernel->prepare_writer)
    stream->kernel->prepare_writer (&self->writer);

  struct wrap const *wrap = &self->writer.wrap;
  idx_t const line_ends = (idx_t) ((ROUND_SYMBOLS - 1) / wrap->width) + 1;
  self->round_text = ROUND_SYMBOLS + line_ends * wrap->eol_size;
  return &self->stage;
}
