/* The decoder: one state machine for every alphabet and mode.

   Runs of symbols go to the kernel.  Every other byte comes through here,
   so all kernels give the same faults at the same places.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/symbols.h"

#include "codec/symbols/ascii85.h"
#include "codec/symbols/short-cuts/like-lines.h"
#include "codec/symbols/character.h"
#include "minmax.h"

/* Faults.  Each of these returns false.  */

static bool
refuse_at (struct decoder *self, enum fault_kind kind,
           struct placed_byte culprit)
{
  self->stage.stream->fault = (struct fault){
    .kind = kind,
    .place = culprit.place,
    .character = culprit.byte,
    .length = self->seen.line_length,
    .subject = self->rules.format.encoding->name,
  };
  return false;
}

/* Blame the place just past the last symbol.  */
static bool
refuse_end (struct decoder *self, enum fault_kind kind)
{
  struct placed_byte beyond = { self->seen.symbol.place, 0 };
  beyond.place.column += self->seen.symbol_size;
  return refuse_at (self, kind, beyond);
}

/* Symbols and padding.  */

/* Check that the line can take a symbol or padding.  */
static bool
line_goes_on (struct decoder *self)
{
  if (self->seen.doubt)
    return refuse_at (self, self->seen.doubt, self->seen.doubted);
  return self->seen.line_length < self->width
         || refuse (self, FAULT_LONG_LINE);
}

/* Check that a symbol may come next, and make room for it.  */
static bool
symbol_may_follow (struct decoder *self)
{
  if (self->seen.padded && is_strict (self) && !self->seen.doubt)
    return refuse (self, FAULT_AFTER_PADDING);
  if (!line_goes_on (self))
    return false;
  if (self->seen.pads_due)
    return refuse (self, FAULT_SHORT_PADDING);
  return self->batch.count < BATCH_SIZE || decoder_flush (self);
}

/* Note that a symbol or padding, BYTE, took the SIZE columns at PLACE.  */
static void
note_symbol (struct decoder *self, struct place place, int size, uint8_t byte)
{
  self->seen.symbol = (struct placed_byte){ place, byte };
  self->seen.symbol_size = size;
}

/* Take the run of symbols that comes next.  */
static bool
take_symbols (struct decoder *self)
{
  struct stream *stream = self->stage.stream;
  struct batch *batch = &self->batch;
  if (!symbol_may_follow (self))
    return false;

  idx_t most = MIN (self->end - self->next, BATCH_SIZE - batch->count);
  idx_t run = stream->kernel->translate (
      &self->rules.lookup, (uint8_t const *) self->next,
      (idx_t) MIN (most, self->width - self->seen.line_length),
      batch->values + batch->count);
  batch->count += (int) run;
  self->next += run;
  self->seen.line_length += run;
  stream->place.column += run;
  if (self->checks_runs)
    runs_add (&self->runs, run);

  if (is_model_line (self, run)
      && !take_like_lines (self, (int) (self->next - run - self->gap),
                           (int) run))
    return false;

  note_symbol (self,
               (struct place){ stream->place.line, stream->place.column - 1 },
               1, self->next[-1]);
  self->seen.after_symbol = true;
  self->gap = self->next;
  self->gap_splits_groups = false;
  self->run = run;
  self->runs_in_line++;
  return true;
}

/* Does the partial group end without a symbol that makes no byte?  */
static bool
ends_on_byte (struct batch const *batch)
{
  if (batch->encoding->short_groups)
    return batch_partial (batch) > 1;
  return batch_partial (batch) * batch->group.bits % 8 < batch->group.bits;
}

/* The fault just recorded is a byte that is cut short.  If the mode allows,
   make it mere damage and return true.  */
static bool
salvage (struct decoder *self)
{
  if (!(self->rules.mode & MODE_SALVAGE))
    return false;
  stream_demote_fault (self->stage.stream);
  return true;
}

/* End a partial group that ends on a byte.  */
static bool
close_group (struct decoder *self)
{
  struct batch *batch = &self->batch;
  if (batch->encoding->short_groups)
    {
      enum fault_kind kind = batch_close_short_group (batch, is_strict (self));
      return !kind || refuse_at (self, kind, self->seen.symbol);
    }

  int spare = batch_partial (batch) * batch->group.bits % 8;
  self->runs.spare_bits = batch->values[batch->count - 1] & ((1 << spare) - 1);
  if (self->runs.spare_bits && !(self->rules.mode & ALLOW_SPARE_BITS))
    return refuse_at (self, FAULT_SPARE_BITS, self->seen.symbol);
  batch_close_group (batch);
  return true;
}

static bool
take_pad (struct decoder *self)
{
  bool const counted = !(self->rules.mode & ALLOW_BAD_PADDING);
  int const partial = batch_partial (&self->batch);
  if (!line_goes_on (self))
    return false;
  if (!format_pads (&self->rules.format))
    return refuse (self, FAULT_EXTRA_PADDING);

  runs_add_pad (&self->runs);
  if (partial)
    {
      if (!ends_on_byte (&self->batch) && !refuse (self, FAULT_EARLY_PADDING)
          && !salvage (self))
        return false;
      self->seen.padded = true;
      self->seen.pads_due
          = counted ? self->batch.group.symbols - partial - 1 : 0;
      return close_group (self);
    }
  if (self->seen.pads_due)
    self->seen.pads_due--;
  else if (counted)
    return refuse (self, FAULT_EXTRA_PADDING);
  return true;
}

static bool
take_zeros (struct decoder *self)
{
  if (!symbol_may_follow (self) || !decoder_flush (self))
    return false;
  if (batch_partial (&self->batch))
    return refuse (self, FAULT_ZEROS_IN_GROUP);
  memset (sink_reserve (self->batch.out), 0, 4);
  self->batch.out->next += 4;
  return true;
}

static bool
take_value (struct decoder *self, uint8_t value)
{
  if (!symbol_may_follow (self))
    return false;
  self->batch.values[self->batch.count++] = value;
  if (self->checks_runs)
    runs_add (&self->runs, 1);
  return true;
}

/* Take padding, a group of zeros, or a symbol that is spelled as an escape. */
static bool
take_data (struct decoder *self, struct token token)
{
  if (!(token.class == CLASS_PAD     ? take_pad (self)
        : token.class == CLASS_ZEROS ? take_zeros (self)
                                     : take_value (self, token.class)))
    return false;
  note_symbol (self, self->stage.stream->place, token.size, token.character);
  self->seen.line_length++;
  self->gap = NULL;
  return true;
}

/* Bytes that are skipped.  */

/* Call TOKEN a fault of this KIND if data follows it on the line.  */
static void
doubt (struct decoder *self, enum fault_kind kind, struct token token)
{
  self->seen.doubt = kind;
  self->seen.doubted
      = (struct placed_byte){ self->stage.stream->place, token.character };
}

static bool
between_groups (struct decoder *self)
{
  int grouping = self->rules.grouping;
  self->gap_splits_groups |= grouping > 0;
  return grouping
         && !((self->batch.count - self->seen.pads_due) & (grouping - 1));
}

static bool
take_break (struct decoder *self, struct token token)
{
  struct progress *seen = &self->seen;
  if (is_strict (self))
    {
      if (seen->doubt || (seen->after_break && seen->line_length == 0))
        return refuse (self, FAULT_EMPTY_LINE);
      seen->after_break = true;
      if (seen->line_length < self->width)
        {
          doubt (self, FAULT_SHORT_LINE, token);
          return true;
        }
    }
  seen->doubt = FAULT_NONE;
  seen->line_length = 0;
  return true;
}

/* Refuse TOKEN, unless something before it was already in doubt.  */
static bool
refuse_token (struct decoder *self, enum fault_kind kind, struct token token)
{
  if (self->seen.doubt && !is_strict (self))
    return refuse_at (self, self->seen.doubt, self->seen.doubted);
  refuse (self, kind);
  self->stage.stream->fault.character = token.character;
  return false;
}

/* The 0 of 0x has been taken for a symbol by now, so take it back.  */
static bool
take_hex_x (struct decoder *self, struct token token)
{
  struct batch *batch = &self->batch;
  self->gap = NULL;
  if (self->seen.after_symbol && batch_partial (batch)
      && batch->values[batch->count - 1] == 0)
    {
      batch->count--;
      return true;
    }
  return self->rules.mode & ALLOW_GARBAGE
         || refuse_token (self, FAULT_SYMBOL, token);
}

/* What cannot be seen, as a colour code or a space of no width, is no gap.  */
static void
note_gap (struct decoder *self, struct token token)
{
  if (token.class == CLASS_BREAK)
    runs_add_gap (&self->runs, GAP_LINE_END);
  else if (token.class == CLASS_BLANK
           || (token.class == CLASS_SEPARATOR
               && !has_no_width (token.character)))
    runs_add_gap (&self->runs, GAP_IN_LINE);
}

static bool
take_token (struct decoder *self, struct token token)
{
  if (self->checks_runs)
    note_gap (self, token);
  switch (token.class)
    {
    case CLASS_GARBAGE:
      return true;
    case CLASS_BREAK:
      return take_break (self, token);
    case CLASS_BLANK:
      if (self->seen.line_length && !self->seen.doubt
          && !between_groups (self))
        doubt (self, FAULT_BLANK, token);
      return true;
    case CLASS_SEPARATOR:
      return between_groups (self)
             || refuse_token (self, FAULT_SPLIT_BYTE, token);
    case CLASS_HEX_X:
      return take_hex_x (self, token);
    case CLASS_INVALID:
      return refuse_token (self, FAULT_SYMBOL, token);
    case CLASS_AMBIGUOUS:
      return refuse_token (self, FAULT_AMBIGUOUS, token);
    case CLASS_OTHER_CASE:
      return refuse_token (self, FAULT_CASE, token);
    case CLASS_OTHER_EOL:
      return refuse_token (self, FAULT_LINE_END, token);
    default:
      return take_data (self, token);
    }
}

/* Is the b at the next byte the one in b'...'?  Return 1, 0 or UNDECIDED.
   Python prints long values as several of those, one on each line.  */
static int
is_python_b (struct decoder const *self, bool last)
{
  struct progress const *seen = &self->seen;
  if (seen->symbol_size && !(seen->python && seen->line_length == 0))
    return 0;
  if (self->next + 1 == self->end)
    return last ? 0 : UNDECIDED;
  return is_quote (self->next[1]) && self->next[1] != seen->opening_quote;
}

/* The whole piece.  */

/* Read what comes next.  A size of 0 means a run of symbols.  */
static struct token
read_token (struct decoder *self, bool last)
{
  char const byte = *self->next;
  int python
      = byte == 'b' && self->skips_python_b ? is_python_b (self, last) : 0;
  if (python)
    {
      self->seen.python |= python > 0;
      return (struct token){ python > 0 ? 2 : UNDECIDED, byte, CLASS_GARBAGE };
    }
  /* As one token, 0x can be part of a gap.  */
  if (byte == '0' && self->end - self->next > 1
      && self->rules.lookup.value[(uint8_t) self->next[1]] == CLASS_HEX_X
      && self->seen.symbol_size && !batch_partial (&self->batch)
      && !(self->rules.mode & ALLOW_GARBAGE))
    return (struct token){ 2, byte, CLASS_SEPARATOR };
  if (self->rules.lookup.value[(uint8_t) byte] < VALUE_LIMIT)
    return (struct token){ 0 };
  if (!self->seen.symbol_size && is_quote (byte))
    self->seen.opening_quote = byte;
  return rules_read (&self->rules, self->next, self->end, last);
}

/* Is the next byte part of a line end that a symbol follows?  */
static bool
wraps_next (struct decoder const *self)
{
  int eol = eol_at (self->next, self->end, true);
  return eol && self->next + eol < self->end
         && self->rules.lookup.value[(uint8_t) self->next[eol]] < VALUE_LIMIT;
}

static bool
take_piece (struct decoder *self, bool last)
{
  while (self->next < self->end)
    {
      struct token token = read_token (self, last);
      if (token.size == UNDECIDED)
        break;
      if (token.size == 0)
        {
          if (!take_symbols (self))
            return false;
          continue;
        }
      if (self->wrapped_only && !wraps_next (self))
        break;

      /* A flush would count the letters in a skipped token as symbols.  */
      bool hides_symbols = token.size > 1 && !self->batch.group.bits
                           && c_isascii (*self->next) && *self->next != '\r';
      if ((hides_symbols && !decoder_flush (self))
          || !take_token (self, token))
        return false;
      /* Before other symbols, a lone byte could have started an escape.  */
      if (hides_symbols
          || (token.size == 1
              && self->rules.lookup.value[(uint8_t) *self->next]
                     == CLASS_ESCAPE))
        self->gap = NULL;
      self->seen.after_symbol = false;
      for (int i = 0; i < token.size; i++)
        stream_step (self->stage.stream, *self->next++);
      if (self->next[-1] == '\n' && !self->wrapped_only
          && !take_following_lines (self))
        return false;
    }
  return true;
}

static bool
finish_value (struct decoder *self)
{
  static struct progress const fresh;
  struct batch *batch = &self->batch;
  if (self->seen.pads_due)
    return refuse_end (self, FAULT_SHORT_PADDING);
  if (batch->count > 0)
    {
      if (!ends_on_byte (batch)
          && !refuse_end (self,
                          batch->group.bits || batch->encoding->short_groups
                              ? FAULT_CUT_BYTE
                              : FAULT_CUT_GROUP)
          && !salvage (self))
        return false;
      if (!close_group (self))
        return false;
      if (is_strict (self) && format_pads (&self->rules.format))
        return refuse_end (self, FAULT_NO_PADDING);
    }
  if (batch->encoding->family == FAMILY_NUMBER
      && !base58_write (&batch->number, batch->out))
    return refuse_at (self, FAULT_TOO_LARGE, self->seen.symbol);
  self->seen = fresh;
  return true;
}

static void
check_runs (struct decoder *self, bool last)
{
  runs_search_text (&self->runs, (struct span){ self->start, self->next },
                    self->batch.encoding->alphabet);
  struct fault const warning = { .kind = runs_judge (&self->runs, last) };
  if (warning.kind)
    stream_warn (self->stage.stream, warning);
  self->checks_runs = !warning.kind;
  if (last)
    self->runs = (struct runs){ 0 };
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct decoder *self = (struct decoder *) stage;
  self->start = self->next = text;
  self->end = end;
  self->start_place = stage->stream->place;
  self->gap = self->line = NULL;

  /* Flush after a fault too.  One that the flush finds lies earlier.  */
  bool taken = take_piece (self, last);
  if (!decoder_flush (self) || !taken || (last && !finish_value (self)))
    return REFUSED;
  if (self->checks_runs)
    check_runs (self, last);
  return self->next - text;
}

struct stage *
symbol_decoder_new (struct stream *stream, struct format const *format,
                    int mode, struct sink *out)
{
  struct decoder *self = stage_new (stream, sizeof *self, scan);
  if (!(mode & MODE_STRICT) || format->encoding->family != FAMILY_NUMBER)
    self->stage.take_lines = take_records;
  self->checks_runs = mode & CHECK_RUNS;
  self->width = format_wrap (format).width;
  rules_init (&self->rules, format, mode);
  lookup_prepare (&self->rules.lookup, stream->kernel);
  uint8_t const *value = self->rules.lookup.value;
  self->skips_python_b = mode & ALLOW_PASTED && value['\''] >= VALUE_LIMIT
                         && value['"'] >= VALUE_LIMIT
                         && !(format->alphabet && value['b'] < VALUE_LIMIT);
  batch_init (&self->batch, stream, format->encoding, out);
  if (!format_is_adobe (format))
    return &self->stage;
  self->batch.refuses_zeros = is_strict (self);
  return is_strict (self) ? &self->stage
                          : delimiters_new (stream, mode, &self->stage);
}

char const *
decoder_take_wrapped (struct stage *decoder, char const *p, char const *end)
{
  struct decoder *self = (struct decoder *) decoder;
  if ((self->rules.mode & ~MODE_SALVAGE) != MODE_MAIL)
    return p;
  self->wrapped_only = true;
  p += scan (decoder, p, end, false);
  self->wrapped_only = false;
  return p;
}

bool
decoder_lacks_one_symbol (struct stage const *decoder)
{
  struct batch const *batch = &((struct decoder const *) decoder)->batch;
  return batch_partial (batch) == batch->group.symbols - 1;
}
