/* The state of the decoder, which its short cuts share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_DECODER_STATE_H
#define BASENC_CODEC_SYMBOLS_DECODER_STATE_H

#include <stdint.h>

#include "codec/symbols/batch.h"
#include "codec/symbols/rules.h"
#include "codec/symbols/checks/runs.h"
#include "codec/symbols/checks/skips.h"

/* A byte of input and its place, kept so that a message can name it after its
   piece is gone.  */
struct placed_byte
{
  struct place place;
  uint8_t byte;
};

/* What has been seen of the current value.  */
struct progress
{
  struct placed_byte symbol; /* The last symbol or padding.  */
  int symbol_size;           /* Its columns; 0 if there is none yet.  */
  int64_t line_length; /* Symbols and padding since the last line break.  */
  int pads_due;        /* How many '=' the group still lacks.  */
  char opening_quote;  /* The last quote before the first symbol, or 0.  */
  bool padded;         /* Padding has ended a group; see take_padded_lines.  */
  bool after_symbol;   /* No other byte has come since a symbol.  */
  bool python;         /* The value starts with Python's b' or b".  */
  bool after_break;    /* In strict mode: there has been a line break.  */
  bool abandoned;      /* Under MODE_OUTLAST: the rest is being skipped.  */

  /* A fault that counts only if more data follows, and the byte to blame for
     it.  A blank in base64 is fine at the end of a line, for example, and
     under --strict a short line is fine if it is the last.  */
  enum fault_kind deferred_fault;
  struct placed_byte deferred_byte;
};

struct decoder
{
  struct stage stage;
  struct rules rules;
  struct batch batch;
  struct progress seen;
  int64_t width; /* The most symbols in a line; only --strict limits it.  */

  /* The piece being scanned.  */
  char const *start;
  char const *next;
  char const *end;
  struct place start_place;

  /* For take_like_lines.  A gap is the skipped bytes between two runs.  GAP is
     where the last run ended, or null if that was in an earlier piece or what
     has come since cannot serve as a model for other gaps.  */
  char const *gap;
  idx_t last_run;          /* The length of that run.  */
  bool gap_obeys_grouping; /* It may stand only where rules.grouping says.  */

  /* For stencils: the start of the current line, or null if it is not in this
     piece; its number; and how many runs of symbols it has.  */
  char const *line;
  int64_t line_number;
  int runs_in_line;
  int stencil_pause; /* The lines to go before another stencil is tried.  */

  bool checks_runs; /* CHECK_RUNS is set, and has given no warning yet.  */
  struct runs runs;

  bool tracks_skips; /* CHECK_RUNS or CHECK_SKIPS is set.  */
  struct skips skips;
  struct place first_blank;       /* Valid if SKIPS has a blank.  */
  struct placed_byte first_stray; /* Valid if it has a stray character.  */

  bool ended_in_padding; /* The last value did.  */

  bool skips_python_b; /* Skip the b of Python's b'...'.  */
  bool wrapped_only;   /* See decoder_take_wrapped.  */

  /* These are made when take_short_records first needs them.  */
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

/* Write the bytes that the values in the batch determine.  Return false after
   recording a fault if they make a number that is not allowed, such as a group
   of base 85 that exceeds 32 bits.  The decoder has read past the symbol at
   fault by then, so count symbols backward through the piece to find its
   place.  */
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
  return refuse (self, self->batch.failure);
}

#endif
