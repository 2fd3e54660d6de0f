/* The decoder's short cuts for lines that resemble one it has accepted.

   They take only input that the state machine in decoder.c would accept, and
   leave anything else to it.  Those that return a bool return false only if
   decoder_flush does.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SHORT_CUTS_SHORT_CUTS_H
#define BASENC_CODEC_SYMBOLS_SHORT_CUTS_SHORT_CUTS_H

#include <stdint.h>

#include "codec/records/line-batch.h"
#include "codec/symbols/batch.h"
#include "codec/symbols/decoder-state.h"
#include "codec/symbols/rules.h"

/* The decoder has just taken a run of RUN symbols.  Can that run and the gap
   before it serve as the model for take_like_lines?  */
static inline bool
is_model_line (struct decoder const *self, idx_t run)
{
  if (!self->gap || run != self->last_run || run > BATCH_SIZE / 4)
    return false;

  /* runs_repeat would repeat the wrong length if the check of runs sees this
     as part of a longer run, as it does across a colour code.  */
  if (self->checks_runs && run != self->runs.length)
    return false;

  /* The kernel would take the b of a later b'...' for a run of one symbol.  */
  if (run <= 1 && self->seen.python)
    return false;

  /* A gap that the grouping allowed here must be allowed after each further
     run too.  */
  if (self->gap_obeys_grouping && run & (self->rules.grouping - 1))
    return false;

  idx_t const gap_size = self->next - run - self->gap;
  return 0 < gap_size && gap_size <= GAP_MAX
         && (!is_strict (self) || run == self->width);
}

/* Have the kernel take all the lines ahead that are like the one just read:
   the same GAP skipped bytes, and then WIDTH symbols.  The decoder accepted
   that line, so the kernel need not know why the gap may be skipped.  The gap
   need not hold a line end, so a "line" may also be one byte of
   "68:69:21".  */
bool take_like_lines (struct decoder *, int gap, int width);

/* Call this after each LF.  If the line ended in padding or held several runs,
   take the following lines that are of the same kind.  */
bool take_following_lines (struct decoder *);

/* The decoder's short cut for --lines.  */
record_taker take_short_records;

/* Encode the records from P on with WRITER, with padding if PADS, and return
   the start of the first that is left.  In base 85 this takes none.  */
char const *encode_plain_lines (struct stream *, struct writer *, bool pads,
                                struct record_ends const *, char const *p,
                                char const *end, struct sink *);

/* Decode the lines from P on that hold only symbols, correct padding and a
   line end, and return the start of the first that is different in any way.
   The line ends must have EOL_SIZE bytes, unless that is 0.  In base 85 this
   takes no lines.

   Write TERMINATOR after each result.  An empty one means that the lines are
   not records, but parts of one value.  A partial group must then be padded,
   since it would otherwise go on in the next line; and this stops after a few
   lines in a row without padding.  */
char const *decode_plain_lines (struct stream *, struct rules const *,
                                struct terminator, int eol_size, char const *p,
                                char const *end, struct sink *);

enum
{
  /* The longest line.  */
  STENCIL_MAX = 256
};

/* A line that the decoder has accepted, with holes where its symbols are:

       line       _ _ 0 x 6 6 , _ 0 x 6 f , \n
       stencil    _ _ 0 x . . , _ 0 x . . , \n

   Any line that has symbols in the holes and the same bytes elsewhere is
   valid too, so its symbols can be picked out without further checks.  */
struct stencil
{
  int size; /* The bytes in the line, with its LF.  */
  int count;
  uint8_t holes[STENCIL_MAX]; /* The offsets of the COUNT symbols.  */
  uint8_t model[STENCIL_MAX]; /* A copy of the line.  */
  uint8_t mask[STENCIL_MAX];  /* Zero in the holes, and past the line.  */
};

/* Make a stencil from LINE, which includes its LF.  PARTIAL is the number of
   symbols in the decoder's incomplete group after that line.  Return false if
   the line is unsuitable, because the meaning of its other bytes could depend
   on which symbols it has, or on where in a group it starts.  */
bool stencil_cut (struct stencil *, struct rules const *, struct span line,
                  int partial);

/* Add to BATCH the symbols of the lines from P on that fit, as far as it has
   room.  Return the number of those lines.  */
idx_t stencil_take (struct stencil const *, struct rules const *,
                    char const *p, char const *end, struct batch *);

#endif
