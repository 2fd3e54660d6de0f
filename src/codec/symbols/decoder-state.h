/* The state of the decoder, which its short cuts share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_DECODER_STATE_H
#define BASENC_CODEC_SYMBOLS_DECODER_STATE_H

#include "codec/symbols/batch.h"
#include "codec/symbols/runs.h"
#include "codec/symbols/rules.h"

/* A character that may be blamed later, when its buffer is gone.  */
struct placed_byte
{
  struct place place;
  uint8_t byte;
};

/* What has been seen of the current value.  */
struct progress
{
  struct placed_byte symbol; /* The last symbol or padding.  */
  int symbol_size;           /* In columns.  */
  int64_t line_length; /* Symbols and padding since the last line break.  */
  int pads_due;
  char opening_quote; /* The last before any symbol.  */
  bool padded;
  bool after_symbol; /* No other byte has come since a symbol.  */
  bool python;       /* The value starts as Python prints bytes.  */
  bool after_break;  /* In strict mode: there has been a line break.  */

  /* A blank or line end that is a fault of this kind if data follows it.  */
  enum fault_kind doubt;
  struct placed_byte doubted;
};

struct decoder
{
  struct stage stage;
  struct rules rules;
  struct batch batch;
  struct progress seen;
  int64_t width; /* The most symbols in a line.  */

  /* The piece being scanned.  */
  char const *start;
  char const *next;
  char const *end;
  struct place start_place;

  /* Where the last run of symbols in this piece ended, if only skipped bytes
     have come since; and that run's length.  */
  char const *gap;
  idx_t run;
  bool gap_splits_groups; /* It is allowed only between groups.  */

  /* The start of the current line if it is in this piece, its number, and the
     runs of symbols in it.  */
  char const *line;
  int64_t line_number;
  int runs_in_line;
  int stencil_pause; /* The lines to go before another stencil is tried.  */

  bool checks_runs; /* Until it has warned of them.  */
  struct runs runs;

  bool skips_python_b;
  bool wrapped_only; /* See decoder_take_wrapped.  */

  /* For records; made when first needed.  */
  struct rules *plain_rules;
  struct base58_tables *base58;
};

static inline bool
is_strict (struct decoder const *self)
{
  return self->rules.mode & MODE_STRICT;
}

/* Record a fault at the next byte, and return false.  */
static inline bool
refuse (struct decoder *self, enum fault_kind kind)
{
  struct stream *stream = self->stage.stream;
  stream_refuse_text (stream, kind, self->rules.format.encoding->name,
                      self->next, self->end - self->next);
  stream->fault.length = self->seen.line_length;
  return false;
}

/* Write what the values so far determine.  Return false if they make a number
   that is not allowed.  That is seen only now, so go back to find the place.
 */
static inline bool
decoder_flush (struct decoder *self)
{
  int back = batch_flush (&self->batch);
  if (back == 0)
    return true;

  for (; back > 0; self->next--)
    back -= self->rules.lookup.value[(uint8_t) self->next[-1]] < VALUE_LIMIT;
  self->stage.stream->place = self->start_place;
  stream_advance (self->stage.stream, self->start, self->next - self->start);
  return refuse (self, self->batch.flaw);
}

#endif
