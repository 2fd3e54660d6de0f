/* The decoder: one state machine for every alphabet and mode.

   Runs of symbols go to the kernel.  Every other byte comes through here,
   so all kernels give the same faults at the same places.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/symbols.h"

#include <stdint.h>
#include <string.h>

#include "codec/symbols/ascii85.h"
#include "codec/symbols/character.h"
#include "codec/symbols/short-cuts/choose.h"
#include "codec/symbols/short-cuts/like-lines.h"
#include "minmax.h"

/* Faults.  The functions that refuse return false.  */

static struct fault
fault_of (struct decoder const *self, enum fault_kind kind,
          struct placed_byte culprit)
{
  return (struct fault){
    .kind = kind,
    .place = culprit.place,
    .character = character_of_byte ((char) culprit.byte),
    .length = self->seen.line_length,
    .subject = self->rules.format.encoding->name,
  };
}

static bool
refuse_at (struct decoder *self, enum fault_kind kind,
           struct placed_byte culprit)
{
  self->stage.stream->fault = fault_of (self, kind, culprit);
  return false;
}

static struct placed_byte
past_last_symbol (struct decoder const *self)
{
  struct placed_byte beyond = { self->seen.symbol.place, 0 };
  beyond.place.column += self->seen.symbol_size;
  return beyond;
}

static bool
refuse_end (struct decoder *self, enum fault_kind kind)
{
  return refuse_at (self, kind, past_last_symbol (self));
}

/* Symbols and padding.  */

/* More data has come on this line.  Refuse if that confirms a deferred fault,
   or if the line is full.  */
static bool
check_line_goes_on (struct decoder *self)
{
  if (self->seen.deferred_fault)
    return refuse_at (self, self->seen.deferred_fault,
                      self->seen.deferred_byte);
  return self->seen.line_length < self->width
         || refuse (self, FAULT_LONG_LINE);
}

/* Check that a symbol may come next, and make room for it.  */
static bool
prepare_for_symbol (struct decoder *self)
{
  /* A deferred fault lies earlier in the input, so it takes precedence.  */
  if (self->seen.padded && is_strict (self) && !self->seen.deferred_fault)
    return refuse (self, FAULT_AFTER_PADDING);
  if (!check_line_goes_on (self))
    return false;
  if (self->seen.pads_due)
    return refuse (self, FAULT_SHORT_PADDING);
  if (self->rules.mode & CHECK_PADDING && self->seen.symbol.byte == '=')
    stream_damage (self->stage.stream,
                   fault_at (FAULT_URI_PADDING, self->stage.stream->place));
  return self->batch.count < BATCH_SIZE || decoder_flush (self);
}

/* Record that a symbol or padding, BYTE, took the SIZE columns at PLACE.  */
static void
note_symbol (struct decoder *self, struct place place, int size, uint8_t byte)
{
  self->seen.symbol = (struct placed_byte){ place, byte };
  self->seen.symbol_size = size;
}

/* Tell the checks of COUNT symbols.  */
static void
count_symbols (struct decoder *self, idx_t count)
{
  if (self->checks_runs)
    runs_add (&self->runs, count);
  if (self->tracks_skips)
    skips_add (&self->skips, count);
}

/* Take the run of symbols that comes next.  */
static bool
take_symbols (struct decoder *self)
{
  struct stream *stream = self->stage.stream;
  struct batch *batch = &self->batch;
  if (!prepare_for_symbol (self))
    return false;

  struct lookup const *lookup = &self->rules.lookup;
  idx_t const most = (idx_t) MIN (self->end - self->next,
                                  self->width - self->seen.line_length);
  idx_t run = batch_add (batch, lookup, self->next, most);
  if (batch->count == BATCH_SIZE)
    run += batch_bypass (batch, lookup, self->next + run, most - run);
  self->next += run;
  self->seen.line_length += run;
  stream->place.column += run;
  count_symbols (self, run);

  if (is_model_line (self, run)
      && !take_like_lines (self, (int) (self->next - run - self->gap),
                           (int) run))
    return false;

  note_symbol (self,
               (struct place){ stream->place.line, stream->place.column - 1 },
               1, self->next[-1]);
  self->seen.after_symbol = true;
  self->gap = self->next;
  self->gap_obeys_grouping = false;
  self->last_run = run;
  self->runs_in_line++;
  return true;
}

/* Does the last symbol of the partial group complete a byte?  In base64, for
   example, 2 or 3 symbols may end the data, but 1 has too few bits.  */
static bool
ends_on_byte (struct batch const *batch)
{
  if (batch->encoding->short_groups)
    return batch_partial (batch) > 1;
  return batch_partial (batch) * batch->group.bits % 8 < batch->group.bits;
}

/* The refusal just recorded says that the data ends in the middle of a byte.
   Under MODE_SALVAGE, turn it into damage and return true.  */
static bool
salvage (struct decoder *self)
{
  if (!(self->rules.mode & MODE_SALVAGE))
    return false;
  stream_demote_fault (self->stage.stream);
  return true;
}

/* End the partial group, at padding or at the end of the value, and write its
   bytes.  Return false on a fault.  */
static bool
close_group (struct decoder *self)
{
  struct batch *batch = &self->batch;
  if (batch->encoding->short_groups)
    {
      enum fault_kind kind = batch_close_short_group (batch, is_strict (self));
      return !kind || refuse_at (self, kind, self->seen.symbol);
    }

  /* Data that ends in mid-byte has been reported, and has no spare bits.  */
  int const spare = ends_on_byte (batch)
                        ? batch_partial (batch) * batch->group.bits % 8
                        : 0;
  self->skips.spare_bits = self->runs.spare_bits
      = batch->values[batch->count - 1] & ((1 << spare) - 1);
  if (self->runs.spare_bits && !(self->rules.mode & ALLOW_SPARE_BITS))
    return refuse_at (self, FAULT_SPARE_BITS, self->seen.symbol);
  batch_close_group (batch);
  return true;
}

static bool
take_pad (struct decoder *self)
{
  bool const exact_padding = !(self->rules.mode & ALLOW_BAD_PADDING);
  int const partial = batch_partial (&self->batch);
  if (!check_line_goes_on (self))
    return false;
  if (!format_pads (&self->rules.format))
    return refuse (self, FAULT_EXTRA_PADDING);

  runs_add_pad (&self->runs);
  skips_add_pad (&self->skips);
  if (partial)
    {
      if (!ends_on_byte (&self->batch))
        {
          refuse (self, FAULT_EARLY_PADDING);
          if (!salvage (self))
            return false;
        }
      self->seen.padded = true;
      self->seen.pads_due
          = exact_padding ? self->batch.group.symbols - partial - 1 : 0;
      return close_group (self);
    }
  if (self->seen.pads_due)
    self->seen.pads_due--;
  else if (exact_padding)
    return refuse (self, FAULT_EXTRA_PADDING);
  return true;
}

/* Take Ascii85's z, which stands for four zero bytes.  */
static bool
take_zeros (struct decoder *self)
{
  if (!prepare_for_symbol (self) || !decoder_flush (self))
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
  if (!prepare_for_symbol (self))
    return false;
  self->batch.values[self->batch.count++] = value;
  count_symbols (self, 1);
  self->skips.has_plus |= value == self->rules.lookup.value['+'];
  return true;
}

/* Take padding, a z of Ascii85, or a symbol that is written as an escape.  */
static bool
take_data (struct decoder *self, struct lexeme lexeme)
{
  if (!(lexeme.class == CLASS_PAD     ? take_pad (self)
        : lexeme.class == CLASS_ZEROS ? take_zeros (self)
                                      : take_value (self, lexeme.class)))
    return false;
  note_symbol (self, self->stage.stream->place, lexeme.size, lexeme.character);
  self->seen.line_length++;
  self->gap = NULL;
  return true;
}

/* Bytes that are skipped.  */

/* Record that LEXEME is a fault of this KIND if more data follows it.  */
static void
defer_fault (struct decoder *self, enum fault_kind kind, struct lexeme lexeme)
{
  self->seen.deferred_fault = kind;
  self->seen.deferred_byte
      = (struct placed_byte){ self->stage.stream->place, lexeme.character };
}

/* May a blank or separator stand after the symbols so far?  Also record that
   the current gap depends on that, for is_model_line.  */
static bool
grouping_allows_gap (struct decoder *self)
{
  int grouping = self->rules.grouping;
  self->gap_obeys_grouping |= grouping > 0;
  return grouping
         && !((self->batch.count - self->seen.pads_due) & (grouping - 1));
}

static bool
take_break (struct decoder *self, struct lexeme lexeme)
{
  struct progress *seen = &self->seen;
  if (is_strict (self))
    {
      if (seen->deferred_fault
          || (seen->after_break && seen->line_length == 0))
        return refuse (self, FAULT_EMPTY_LINE);
      seen->after_break = true;
      /* Only the last line may be short.  */
      if (seen->line_length < self->width)
        {
          defer_fault (self, FAULT_SHORT_LINE, lexeme);
          return true;
        }
    }
  seen->deferred_fault = FAULT_NONE;
  seen->line_length = 0;
  return true;
}

/* Refuse LEXEME.  But if a misplaced blank came before it on the line, blame
   that, since it is the first fault.  */
static bool
refuse_lexeme (struct decoder *self, enum fault_kind kind,
               struct lexeme lexeme)
{
  if (self->seen.deferred_fault && !is_strict (self))
    return refuse_at (self, self->seen.deferred_fault,
                      self->seen.deferred_byte);
  refuse (self, kind);
  self->stage.stream->fault.character = lexeme.character;
  return false;
}

/* Take the x of a 0x prefix whose 0 has already been taken for a symbol, and
   remove that symbol.  Any other x is outside the alphabet.  */
static bool
take_hex_x (struct decoder *self, struct lexeme lexeme)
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
         || refuse_lexeme (self, FAULT_SYMBOL, lexeme);
}

/* Tell the checks if LEXEME is part of a gap.  Something invisible, such as a
   colour code or a zero-width space, is not.  White space is known by its
   character, since ALLOW_GARBAGE gives it no class of its own.  */
static void
note_gap (struct decoder *self, struct lexeme lexeme)
{
  struct skips *skips = &self->skips;
  struct place const place = self->stage.stream->place;
  int32_t const c = lexeme.character;
  if (lexeme.class == CLASS_BREAK || c == '\n' || c == '\r')
    {
      runs_add_gap (&self->runs, GAP_LINE_END);
      skips->gap |= SKIP_LINE_END;
    }
  else if (c_isblank (c))
    {
      runs_add_gap (&self->runs, GAP_IN_LINE);
      if (!skips->has_blank && !(skips->gap & SKIP_BLANK))
        self->first_blank = place;
      skips->gap |= SKIP_BLANK;
    }
  else if (lexeme.class == CLASS_SEPARATOR && !has_no_width (c))
    runs_add_gap (&self->runs, GAP_IN_LINE);
  else if (lexeme.class == CLASS_GARBAGE && self->rules.mode & CHECK_GARBAGE
           && !c_isspace (c))
    {
      if (!skips->has_stray)
        self->first_stray = (struct placed_byte){ place, *self->next };
      skips->has_stray = true;
      skips->gap |= SKIP_STRAY;
    }
}

static bool
take_lexeme (struct decoder *self, struct lexeme lexeme)
{
  if (self->tracks_skips)
    note_gap (self, lexeme);
  switch (lexeme.class)
    {
    case CLASS_GARBAGE:
      return true;
    case CLASS_BREAK:
      return take_break (self, lexeme);
    case CLASS_BLANK:
      /* Blanks may always start or end a line.  */
      if (self->seen.line_length && !self->seen.deferred_fault
          && !grouping_allows_gap (self))
        defer_fault (self, FAULT_BLANK, lexeme);
      return true;
    case CLASS_SEPARATOR:
      return grouping_allows_gap (self)
             || refuse_lexeme (self, FAULT_SPLIT_BYTE, lexeme);
    case CLASS_HEX_X:
      return take_hex_x (self, lexeme);
    case CLASS_INVALID:
      return refuse_lexeme (self, FAULT_SYMBOL, lexeme);
    case CLASS_AMBIGUOUS:
      return refuse_lexeme (self, FAULT_AMBIGUOUS, lexeme);
    case CLASS_OTHER_CASE:
      return refuse_lexeme (self, FAULT_CASE, lexeme);
    case CLASS_OTHER_EOL:
      return refuse_lexeme (self, FAULT_LINE_END, lexeme);
    default:
      return take_data (self, lexeme);
    }
}

/* Is the next byte, which is a b, the start of Python's b'...'?  Return 1, 0
   or UNDECIDED.  Such a b stands before the first symbol.  It may then start
   later lines too, because Python prints a long value as several strings.  But
   in 'b' the second quote closes the first, so that b is a symbol.  */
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

/* Does a mail's boundary start at the next byte?  Return 1, 0 or UNDECIDED.
   ALLOW_GARBAGE does not count the length of lines, so look at places too.  */
static int
starts_boundary (struct decoder const *self, bool last)
{
  struct span const text = { self->next, self->end };
  if (self->seen.line_length
      && self->seen.symbol.place.line == self->stage.stream->place.line)
    return 0;
  return span_starts (text, "--")               ? 1
         : !last && span_may_start (text, "--") ? UNDECIDED
                                                : 0;
}

/* The first '-' or '_' comes next.  Settle CHECK_BOUNDARY, and give those
   bytes their usual meaning, so that kernels need not stop at them again.
   Return false if more input is needed.  */
static bool
settle_boundary (struct decoder *self, bool last)
{
  struct stream *stream = self->stage.stream;
  int const found = starts_boundary (self, last);
  if (found == UNDECIDED)
    return false;
  if (found)
    stream_damage (stream, fault_at (FAULT_JOINED_BOUNDARY, stream->place));

  struct format const format = self->rules.format;
  rules_init (&self->rules, &format, self->rules.mode & ~CHECK_BOUNDARY);
  lookup_prepare (&self->rules.lookup, stream->kernel);
  return true;
}

/* The whole piece.  */

/* Return the next lexeme, without consuming it.  Its size is 0 if a run of
   symbols comes next, and UNDECIDED if more input is needed.  */
static struct lexeme
read_lexeme (struct decoder *self, bool last)
{
  char const byte = *self->next;
  int python
      = byte == 'b' && self->skips_python_b ? is_python_b (self, last) : 0;
  if (python)
    {
      self->seen.python |= python > 0;
      return (struct lexeme){ python > 0 ? 2 : UNDECIDED, byte,
                              CLASS_GARBAGE };
    }
  /* Between two bytes, read 0x as one separator.  The gap that holds it can
     then be a model for take_like_lines, which speeds up C arrays.  take_hex_x
     deals with any other 0x.  */
  if (byte == '0' && self->end - self->next > 1
      && self->rules.lookup.value[(uint8_t) self->next[1]] == CLASS_HEX_X
      && self->seen.symbol_size && !batch_partial (&self->batch)
      && !(self->rules.mode & ALLOW_GARBAGE))
    return (struct lexeme){ 2, byte, CLASS_SEPARATOR };
  if (self->rules.lookup.value[(uint8_t) byte] < VALUE_LIMIT)
    return (struct lexeme){ 0 };
  if (!self->seen.symbol_size && is_quote (byte))
    self->seen.opening_quote = byte;
  return rules_read (&self->rules, self->next, self->end, last);
}

/* Does a line end come next, with a symbol directly after it?  */
static bool
is_wrap_next (struct decoder const *self)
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
      struct lexeme lexeme = read_lexeme (self, last);
      if (lexeme.size == UNDECIDED)
        break;
      if (lexeme.size == 0)
        {
          if (!take_symbols (self))
            return false;
          continue;
        }
      if (lexeme.class == CLASS_WATCHED)
        {
          if (!settle_boundary (self, last))
            break;
          continue;
        }
      if (self->wrapped_only && !is_wrap_next (self))
        break;

      /* In base 85 and base 58, a flush that fails finds the place of the
         fault by counting symbols backward through the input.  It would
         miscount the letters and digits in a lexeme such as a colour code, so
         flush before passing one.  */
      bool hides_symbols = lexeme.size > 1 && !self->batch.group.bits
                           && c_isascii (*self->next) && *self->next != '\r';
      if ((hides_symbols && !decoder_flush (self))
          || !take_lexeme (self, lexeme))
        return false;
      /* The kernel skips a model gap wherever its bytes recur.  That would be
         wrong for a lexeme that needs the flush above, and for a stray
         introducer.  */
      if (hides_symbols
          || is_stray_introducer (&self->rules, lexeme, *self->next))
        self->gap = NULL;
      self->seen.after_symbol = false;
      for (int i = 0; i < lexeme.size; i++)
        stream_advance_byte (self->stage.stream, *self->next++);
      if (self->next[-1] == '\n' && !self->wrapped_only
          && !take_following_lines (self))
        return false;
    }
  return true;
}

/* Check how the value ends, and write the rest of it.  The batch has been
   flushed, so it holds at most a partial group.  */
static bool
finish_value (struct decoder *self)
{
  struct batch *batch = &self->batch;
  if (self->seen.pads_due)
    return refuse_end (self, FAULT_SHORT_PADDING);
  if (batch->count > 0)
    {
      if (!ends_on_byte (batch))
        {
          bool const needs_whole_groups
              = !batch->group.bits && !batch->encoding->short_groups;
          refuse_end (self,
                      needs_whole_groups ? FAULT_CUT_GROUP : FAULT_CUT_BYTE);
          if (!salvage (self))
            return false;
        }
      if (!close_group (self))
        return false;
      if (is_strict (self) && format_pads (&self->rules.format))
        return refuse_end (self, FAULT_NO_PADDING);
    }
  if (batch->encoding->family == FAMILY_NUMBER
      && !base58_write (&batch->number, batch->out))
    return refuse_at (self, FAULT_TOO_LARGE, self->seen.symbol);
  return true;
}

static void
start_value (struct decoder *self)
{
  static struct progress const fresh;
  self->seen = fresh;
  if (self->tracks_skips)
    {
      self->runs = (struct runs){ 0 };
      self->skips = (struct skips){ 0 };
    }
}

/* Under CHECK_RUNS, give the first warning that is due.  A boundary explains
   any bad ending, so after one the end of the value is not judged.  */
static void
check_runs (struct decoder *self, bool last)
{
  last &= !self->stage.stream->damage.kind;
  runs_search_text (&self->runs, (struct span){ self->start, self->next },
                    self->batch.encoding->alphabet);
  struct fault warning = { .kind = runs_judge (&self->runs, last) };
  if (!warning.kind && last)
    warning.kind = skips_break_groups (&self->skips) ? FAULT_LOST_PLUS
                   : self->skips.junk_after_padding  ? FAULT_JUNK_AFTER_PADDING
                                                     : FAULT_NONE;
  if (warning.kind)
    stream_warn (self->stage.stream, warning);
  self->checks_runs = !warning.kind;
}

/* Return the damage that the skipped characters of the value show, if any.  */
static struct fault
judge_skips (struct decoder const *self)
{
  struct skips const *skips = &self->skips;
  if (skips_end_in_words (skips))
    return fault_at (FAULT_LAST_LINE_WORDS, self->first_blank);
  if (!skips_break_groups (skips) && !skips_are_irregular (skips))
    return (struct fault){ .kind = FAULT_NONE };
  return skips->has_stray
             ? fault_of (self, FAULT_LOST_TO_GARBAGE, self->first_stray)
             : fault_at (FAULT_LOST_PLUS, self->first_blank);
}

/* Under CHECK_SKIPS, judge the value that has just ended.  */
static void
check_value (struct decoder *self)
{
  struct stream *stream = self->stage.stream;
  struct skips const *skips = &self->skips;
  struct fault const skipped = judge_skips (self);
  if (skipped.kind)
    stream_damage (stream, skipped);

  struct place const end = past_last_symbol (self).place;
  if (skips->lacks_symbols && self->rules.mode & CHECK_LAST_GROUP)
    stream_damage (stream, fault_at (FAULT_LAST_GROUP, end));
  if (skips->junk_after_padding && self->rules.mode & ALLOW_PASTED)
    stream_damage (stream, fault_at (FAULT_JUNK_AFTER_PADDING, end));
  if (skips->has_stray && !stream->damage.kind)
    stream_warn (stream, fault_of (self, FAULT_GARBAGE, self->first_stray));
}

/* Run the checks of the mode on the text that has just been taken.  */
static void
check_piece (struct decoder *self, bool last)
{
  bool const checks_skips = self->rules.mode & CHECK_SKIPS;
  if (checks_skips && !self->skips.has_plus)
    self->skips.has_plus
        = find_byte (self->start, self->next, '+') < self->next;
  if (last)
    skips_end (&self->skips);
  if (self->checks_runs)
    check_runs (self, last);
  if (checks_skips && last)
    check_value (self);
}

/* Under MODE_OUTLAST, turn any refusal just recorded into damage, and skip the
   rest of the piece.  Return what a scanner does.  */
static idx_t
abandon_value (struct decoder *self, bool last)
{
  struct stream *stream = self->stage.stream;
  if (!(self->rules.mode & MODE_OUTLAST))
    return REFUSED;
  if (stream->fault.kind)
    stream->damage = stream->fault; /* It outranks any that was salvaged.  */
  stream->damage.beyond_saving = true;
  stream->fault = (struct fault){ .kind = FAULT_NONE };
  stream_advance (stream, self->next, self->end - self->next);
  batch_close_group (&self->batch);
  start_value (self);
  self->seen.abandoned = !last;
  return self->end - self->start;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct decoder *self = (struct decoder *) stage;
  self->start = self->next = text;
  self->end = end;
  self->start_place = stage->stream->place;
  self->gap = self->line = NULL;

  /* Flush even after a refusal, to write the bytes before it.  If the flush
     finds a fault too, that one lies earlier in the input and replaces the
     other.  */
  bool const taken = !self->seen.abandoned && take_piece (self, last);
  bool const accepted
      = decoder_flush (self) && taken && (!last || finish_value (self));
  if (!accepted)
    return abandon_value (self, last);
  if (self->tracks_skips)
    check_piece (self, last);
  if (last)
    {
      self->ended_in_padding = self->seen.symbol.byte == '=';
      start_value (self);
    }
  return self->next - text;
}

struct stage *
symbol_decoder_new (struct stream *stream, struct format const *format,
                    int mode, struct sink *out)
{
  struct decoder *self = stage_new (stream, sizeof *self, scan);
  /* The short cut for base 58 does not check line ends as --strict must.  */
  if (!(mode & MODE_STRICT) || format->encoding->family != FAMILY_NUMBER)
    self->stage.take_records = take_short_records;
  self->checks_runs = mode & CHECK_RUNS;
  self->tracks_skips = mode & (CHECK_RUNS | CHECK_SKIPS);
  self->width = format_wrap (format).width;
  rules_init (&self->rules, format, mode);
  lookup_prepare (&self->rules.lookup, stream->kernel);
  uint8_t const *value = self->rules.lookup.value;
  /* b'...' is data if a quote is a symbol, or if --alphabet makes b one.  */
  self->skips_python_b = mode & ALLOW_PASTED && value['\''] >= VALUE_LIMIT
                         && value['"'] >= VALUE_LIMIT
                         && !(format->alphabet && value['b'] < VALUE_LIMIT);
  batch_init (&self->batch, stream, format->encoding, out);
  if (!format_is_adobe (format))
    return &self->stage;
  self->batch.refuses_zero_groups = is_strict (self);
  return is_strict (self) ? &self->stage
                          : delimiters_new (stream, mode, &self->stage);
}

char const *
decoder_take_wrapped (struct stage *decoder, char const *p, char const *end)
{
  struct decoder *self = (struct decoder *) decoder;
  if ((self->rules.mode & ~MODE_OUTLAST) != MODE_MAIL)
    return p;
  self->wrapped_only = true;
  p += scan (decoder, p, end, false);
  self->wrapped_only = false;
  return p;
}

struct decoder_ending
decoder_ending (struct stage const *decoder)
{
  struct decoder const *self = (struct decoder const *) decoder;
  return (struct decoder_ending){
    .partial = batch_partial (&self->batch),
    .padded = self->seen.symbol_size ? self->seen.symbol.byte == '='
                                     : self->ended_in_padding,
  };
}
