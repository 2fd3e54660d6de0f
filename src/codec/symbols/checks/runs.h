/* Tell whether --forgiving is joining words to base64.

   --forgiving skips blanks and quotes, and letters are symbols, so it decodes
   "token aGk=" to wrong bytes without any error.

   The lengths of the runs of symbols give such text away.  When real data is
   wrapped, or spaced out as in "aGVs bG8g d29y bGQ=", it forms a series: runs
   of one length, of which only the last may be shorter.  Another series starts
   only after correct padding or on a new line.  Words seldom follow that
   pattern, nor do the runs between plus signs.

   The decoder reports here the symbols, gaps and padding that it meets, and
   asks for a verdict.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_CHECKS_RUNS_H
#define BASENC_CODEC_SYMBOLS_CHECKS_RUNS_H

#include <stdint.h>

#include "stream/stream.h"

/* What separates two runs.  */
enum gap
{
  GAP_NONE,
  GAP_IN_LINE, /* Only blanks, quotes and the like.  */
  GAP_LINE_END /* At least one line end.  */
};

/* What has been seen of one value.  It is all zero at the start.  */
struct runs
{
  /* The current run.  */
  int64_t length;
  enum gap gap_before;
  bool starts_group; /* Its first symbol is the first of a group.  */

  /* What has been seen since its last symbol.  */
  enum gap gap_after; /* Counting only what follows any padding.  */
  int64_t pads;
  bool spare_bits; /* The decoder sets this if they are not all zero.  */

  /* The series that the earlier runs form: the length of its first run, or 0
     if no series is open; and its number of runs, counted up to 3.  */
  int64_t series_width;
  int series_count;

  bool past_first_run;  /* A run has been compared with an earlier one.  */
  int64_t symbols;      /* The number of symbols since any padding.  */
  idx_t bytes_searched; /* By runs_search_text.  */

  /* The pattern is broken inside a line.  This always gets a warning.  */
  bool unlike_runs;

  /* The pattern is broken from one line to the next.  The default mode accepts
     lines of any length, and what it accepts must get no warning.  So this
     gets one only along with BAD_ENDING or NEEDS_FORGIVING.  */
  bool unlike_lines;

  /* A weaker sign, which a wrapped value in quotes may show too: the first
     line is shorter than the second, or a short line ends inside a group and
     more data follows.  This gets a warning only along with BAD_ENDING.  */
  bool uneven_lines;

  /* Two reasons for which the default mode would refuse the value.  */
  bool bad_ending;      /* Wrong padding, or spare bits that are set.  */
  bool needs_forgiving; /* There is a quote, an escape or the like.  */
};

/* Search TEXT, which has just been decoded, for characters that only
   --forgiving accepts.  ALPHABET is that of base64 or base64url.  */
void runs_search_text (struct runs *, struct span text, char const *alphabet);

/* Note COUNT symbols.  They start a new run if a gap or padding came before
   them, and otherwise lengthen the current one.  */
void runs_add (struct runs *, int64_t count);

/* Note TIMES more runs that have the length of the current one and the same
   gap before them.  This is for the lines that the kernel takes in bulk.  */
void runs_repeat (struct runs *, int64_t times);

static inline void
runs_add_gap (struct runs *self, enum gap gap)
{
  if (self->gap_after != GAP_LINE_END)
    self->gap_after = gap;
}

static inline void
runs_add_pad (struct runs *self)
{
  self->pads++;
  self->gap_after = GAP_NONE;
}

/* Return the warning that is due, or FAULT_NONE.  LAST says
   that the value has ended.  */
enum fault_kind runs_judge (struct runs *, bool last);

#endif
