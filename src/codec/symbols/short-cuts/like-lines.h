/* The decoder's short cut for lines of one gap and one width.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SHORT_CUTS_LIKE_LINES_H
#define BASENC_CODEC_SYMBOLS_SHORT_CUTS_LIKE_LINES_H

#include "codec/symbols/decoder-state.h"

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
   "68:69:21".  Return false only if decoder_flush does.  */
bool take_like_lines (struct decoder *, int gap, int width);

#endif
