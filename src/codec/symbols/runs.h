/* Notice where a forgiving decoder of base64 joins unlike runs.

   Wrapped or grouped data comes in runs of one length, with a shorter last
   one, and starts afresh only after complete padding or a line end.  Words
   do not.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_RUNS_H
#define BASENC_CODEC_SYMBOLS_RUNS_H

#include "stream/stream.h"

enum gap
{
  GAP_NONE,
  GAP_IN_LINE,
  GAP_OF_LINES
};

/* Zero at the start of a value.  */
struct runs
{
  /* The current run.  */
  int64_t length;
  enum gap gap_before;
  bool starts_group;

  /* What has come after it.  */
  enum gap gap;
  int64_t pads;
  bool spare_bits;

  /* The like runs before it, counted up to 3.  */
  int64_t width;
  int count;

  int64_t symbols; /* Since any padding.  */
  idx_t examined;  /* The bytes searched for FOREIGN ones.  */

  /* The default rules take lines of any lengths, so those count only where the
     default rules would refuse.  */
  bool flawed;  /* For padding or spare bits.  */
  bool foreign; /* For a character.  */
  bool past_first;
  bool uneven_lines; /* They count if it is flawed.  */
  bool unlike_lines; /* They count in either case.  */
  bool unlike;
};

/* Note the TEXT that has been decoded, whose symbols are ALPHABET.  */
void runs_examine (struct runs *, struct span text, char const *alphabet);

/* Note COUNT symbols.  */
void runs_add (struct runs *, int64_t count);

/* Note TIMES more runs like the last, with the gap that it had.  */
void runs_repeat (struct runs *, int64_t times);

static inline void
runs_add_gap (struct runs *self, enum gap gap)
{
  self->gap = self->gap == GAP_OF_LINES ? GAP_OF_LINES : gap;
}

static inline void
runs_add_pad (struct runs *self)
{
  self->pads++;
  self->gap = GAP_NONE;
}

/* Return the warning that is due, if any.  LAST ends the value.  */
enum fault_kind runs_judge (struct runs *, bool last);

#endif
