/* The decoder's short cuts.  They take only what it would, and refuse nothing.

   Those that return a bool fail only if a flush does.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SHORT_CUTS_LIKE_LINES_H
#define BASENC_CODEC_SYMBOLS_SHORT_CUTS_LIKE_LINES_H

#include "codec/symbols/decoder-state.h"

/* Can the gap and the RUN symbols just read serve as a model for more?  */
static inline bool
is_model_line (struct decoder const *self, idx_t run)
{
  return self->gap && run == self->run
         && (!self->checks_runs || run == self->runs.length)
         && (run > 1 || !self->seen.python) && run <= BATCH_SIZE / 4
         && self->next - run > self->gap
         && self->next - run - self->gap <= GAP_MAX
         && !(self->gap_splits_groups && run & (self->rules.grouping - 1))
         && (!is_strict (self) || run == self->width);
}

/* Have the kernel take all the lines ahead that are like the one just read:
   GAP skipped bytes, and then WIDTH symbols.  What held for that line holds
   for them, so the kernel need not know why the gap may be skipped.  */
bool take_like_lines (struct decoder *, int gap, int width);

/* A line has ended.  Take any more that are padded or laid out as it was.  */
bool take_following_lines (struct decoder *);

line_taker take_records;

#endif
