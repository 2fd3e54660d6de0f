/* Read uuencode, in its historical form and in base64.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uuencode/uuencode.h"

#include <stdint.h>
#include <string.h>

#include "codec/symbols/batch.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"
#include "minmax.h"
#include "stream/line.h"

static char const noun[] = "uuencoded file";

enum state
{
  OUTSIDE,
  COUNTED_LINES, /* After "begin".  */
  BASE64_LINES,  /* After "begin-base64".  */
  ABANDONED      /* After damage, the rest of the input is skipped.  */
};

struct uu_reader
{
  struct stage stage;
  struct payloads *payloads; /* Null in the body of a mail.  */
  struct payload *current;
  struct search *search;
  struct sink *out;
  struct stage *base64;
  struct lookup lookup;
  uint8_t *values;
  struct buffer *name;

  enum state state;
  bool mid_line;
  bool begun;  /* A "begin" line has been found.  */
  bool wanted; /* The current file is to be decoded.  */

  /* The symbol that the current file first used for zero, and the end of its
     first line with too few symbols.  Each is 0 until there is one.  */
  char zero;
  struct place short_line;
};

/* Act on the fault that has just been recorded: refuse, or in the body of a
   mail, make it damage and skip the rest.  */
static enum step
give_up (struct uu_reader *self)
{
  if (self->payloads)
    return STEP_REFUSED;
  stream_demote_fault (self->stage.stream);
  self->state = ABANDONED;
  return STEP_DONE;
}

static enum step
refuse (struct uu_reader *self, enum fault_kind kind)
{
  stream_refuse (self->stage.stream, kind, noun);
  return give_up (self);
}

static enum step
skip_line (struct uu_reader *self, struct piece *in, struct line line)
{
  piece_skip (in, self->stage.stream, line.next);
  self->mid_line = !line.ended;
  return STEP_DONE;
}

static enum step
take_outside (struct uu_reader *self, struct piece *in)
{
  struct line line;
  struct uu_begin begin;
  if (search_next (self->search, in, in->end, START_UU_LINE) == STEP_WAIT
      || !piece_peek_line (in, &line) || !uu_read_begin (line.text, &begin))
    return STEP_WAIT;
  if (self->begun && !self->payloads)
    return refuse (self, FAULT_UU_SECOND);

  buffer_assign (self->name, begin.name);
  struct payload payload = payload_labelled (span_of (""));
  payload.name = buffer_span (self->name);
  if (self->payloads && !payload_begin (self->payloads, payload, noun))
    return STEP_REFUSED;
  self->current->withheld |= withheld_by_mode (begin.permissions);
  self->begun = true;
  self->zero = 0;
  self->short_line = (struct place){ 0 };
  self->wanted = !self->payloads || payload_is_decoded (self->payloads);
  self->state = begin.base64 ? BASE64_LINES : COUNTED_LINES;
  return skip_line (self, in, line);
}

/* End the file at LINE.  Some encoders write the value 0 as a blank, which
   mail may strip from the end of a line, so a short line can be whole.  In a
   file that writes it as '`', a short line has lost data.  */
static enum step
end_file (struct uu_reader *self, struct piece *in, struct line line)
{
  if (self->zero == '`' && self->short_line.line)
    stream_damage (self->stage.stream,
                   fault_at (FAULT_UU_SHORT_LINE, self->short_line));
  self->state = OUTSIDE;
  search_note_text (self->search, (struct span){ in->next, line.next });
  return self->payloads && !payload_end (self->payloads)
             ? STEP_REFUSED
             : skip_line (self, in, line);
}

/* Note the file's symbol for zero, if the data from P to END is the first to
   have one.  */
static void
note_zero (struct uu_reader *self, char const *p, char const *end)
{
  if (!self->zero && (p = find_byte (p, find_byte (p, end, '`'), ' ')) < end)
    self->zero = *p;
}

/* Write the first SIZE bytes that the values make.  */
static void
put_bytes (struct uu_reader *self, idx_t size)
{
  memset (self->values + unpadded_symbols (size), 0, 2 * (size_t) GROUP_MAX);
  self->stage.stream->kernel->pack (PACK_BASE64, self->values, (size + 2) / 3,
                                    (uint8_t *) sink_reserve (self->out));
  self->out->next += size;
}

/* Decode the full lines that come next in bulk.  The line that has just been
   read ended with EOL bytes.

   To the kernel, each line is a gap (a line end and the count 'M') and then 60
   symbols.  It thus checks how a line ends only as part of the next line, so
   the last one that it matches is left for take_counted_line.  */
static void
take_full_lines (struct uu_reader *self, struct piece *in, int eol)
{
  struct stream *stream = self->stage.stream;
  struct line_shape const shape
      = { (uint8_t const *) in->next - eol, eol + 1, UU_LINE_SYMBOLS };
  if (in->next == in->end || *in->next != UU_ALPHABET[UU_LINE_BYTES]
      || in->next[-1] != '\n')
    return;

  for (idx_t lines;
       (lines = stream->kernel->translate_lines (
                    &self->lookup, &shape, (uint8_t const *) in->next - eol,
                    MIN (in->end - in->next + eol, BATCH_SIZE), self->values)
                - 1)
       > 0;)
    {
      put_bytes (self, lines * UU_LINE_BYTES);
      char const *const start = in->next;
      in->next += lines * (shape.gap + shape.width);
      note_zero (self, start, in->next);
      stream->place.line += lines;
    }
}

static enum step
take_counted_line (struct uu_reader *self, struct piece *in, struct line line)
{
  struct stream *stream = self->stage.stream;
  struct span text = line.text;
  if (!self->mid_line && span_equal (span_trim (text), span_of ("end")))
    return end_file (self, in, line);
  /* A short line is normally filled up with zeros, since it may have lost its
     final blanks.  But one without a line end has been cut off.  */
  if (!line.ended && span_size (text) < LINE_HEAD)
    return refuse (self, FAULT_UU_NO_END);
  text.end = before_blanks (text.start, text.end);
  if (!self->wanted || span_size (text) == 0)
    return skip_line (self, in, line);

  idx_t const valid
      = stream->kernel->translate (&self->lookup, (uint8_t const *) text.start,
                                   span_size (text), self->values);
  idx_t const size = self->values[0];
  idx_t const symbols = (size + 2) / 3 * 4;
  idx_t const taken = MIN (valid, 1 + symbols + UU_EXTRA_SYMBOLS_MAX);
  if (taken < span_size (text))
    {
      piece_skip (in, stream, text.start + taken);
      stream_refuse_text (stream,
                          taken < valid ? FAULT_UU_LONG_LINE : FAULT_SYMBOL,
                          "uuencode", in->next, text.end - in->next);
      return give_up (self);
    }

  struct span const data = { text.start + 1, line.text.end };
  note_zero (self, data.start, within (data.start, data.end, symbols));
  if (span_size (data) < unpadded_symbols (size) && !self->short_line.line)
    {
      piece_skip (in, stream, data.end);
      self->short_line = stream->place;
    }

  /* Drop the count, and put back the zeros of any lost blanks.  */
  memmove (self->values, self->values + 1, taken - 1);
  memset (self->values + taken - 1, 0, symbols);
  put_bytes (self, size);
  skip_line (self, in, line);
  if (line.ended)
    take_full_lines (self, in, (int) (line.next - line.text.end));
  return STEP_DONE;
}

/* Give the decoder all the data up to the next '=', which may start the line
   "====" that ends the file.  */
static enum step
take_base64 (struct uu_reader *self, struct piece *in)
{
  struct stage *target = self->wanted ? self->base64 : NULL;
  struct line line;
  if (!self->mid_line && *in->next == '=')
    {
      if (!piece_peek_line (in, &line))
        return STEP_WAIT;
      if (span_equal (span_trim (line.text), span_of ("====")))
        return target && !stage_feed (target, "", 0, true)
                   ? STEP_REFUSED
                   : end_file (self, in, line);
    }
  char const *stop = find_byte (in->next + 1, in->end, '=');
  self->mid_line = stop[-1] != '\n' && stop[-1] != '\r';
  return done_if (piece_feed (in, self->stage.stream, stop, target, false));
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct uu_reader *self = (struct uu_reader *) stage;
  if (piece_is_empty (in))
    return STEP_WAIT;
  struct line line;
  return self->state == OUTSIDE         ? take_outside (self, in)
         : self->state == BASE64_LINES  ? take_base64 (self, in)
         : !piece_peek_line (in, &line) ? STEP_WAIT
         : self->state == COUNTED_LINES ? take_counted_line (self, in, line)
                                        : skip_line (self, in, line);
}

static bool
finish (struct stage *stage)
{
  struct uu_reader *self = (struct uu_reader *) stage;
  if (self->state == BASE64_LINES && !self->payloads)
    stage_feed (self->base64, "", 0, true);
  bool done
      = self->state == COUNTED_LINES || self->state == BASE64_LINES
            ? refuse (self, FAULT_UU_NO_END) == STEP_DONE
        : self->payloads
            ? payloads_finish (self->payloads, noun)
            : self->begun || refuse (self, FAULT_UU_NO_BEGIN) == STEP_DONE;
  self->state = OUTSIDE;
  self->begun = self->mid_line = false;
  search_restart (self->search);
  return done;
}

static struct uu_reader *
reader_new (struct stream *stream, struct sink *out)
{
  struct uu_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->out = out;
  self->values = stream_scratch (stream, BATCH_SIZE + KERNEL_SLACK);
  self->name = stream_buffer (stream);
  for (int byte = 0; byte <= UINT8_MAX; byte++)
    self->lookup.value[byte]
        = is_uu_symbol (byte) ? (byte - ' ') % 64 : VALUE_LIMIT;
  lookup_prepare (&self->lookup, stream->kernel);
  return self;
}

struct stage *
uu_reader_new (struct stream *stream, struct reading const *reading)
{
  struct uu_reader *self
      = reader_new (stream, payloads_sink (reading->payloads));
  self->payloads = reading->payloads;
  self->current = &reading->payloads->current;
  self->search = reading->search;
  self->base64 = payload_decoder_new (stream, reading, BASE64, 0, self->out);
  return &self->stage;
}

struct stage *
uu_body_new (struct stream *stream, struct payload *current, struct sink *out)
{
  struct uu_reader *self = reader_new (stream, out);
  self->current = current;
  self->search = search_new (stream, NULL);
  self->base64 = decoder_new (
      stream, &(struct format){ .encoding = &encodings[BASE64] }, MODE_MAIL,
      out);
  return &self->stage;
}
