/* Notice where a forgiving decoder of base64 joins unlike pieces.

   Wrapped or grouped data comes in pieces of one length, with a shorter last
   one, and starts afresh only after complete padding or a line end.  Words
   do not.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_PIECES_H
#define BASENC_CODEC_SYMBOLS_PIECES_H

#include "stream/stream.h"

enum gap
{
  GAP_NONE,
  GAP_IN_LINE,
  GAP_OF_LINES
};

/* Zero at the start of a value.  */
struct pieces
{
  /* The current piece.  */
  int64_t length;
  enum gap gap_before;
  bool starts_group;

  /* What has come after it.  */
  enum gap gap;
  int64_t pads;
  bool spare_bits;

  /* The like pieces before it, counted up to 3.  */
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
void pieces_examine (struct pieces *, struct span text, char const *alphabet);

/* Note COUNT symbols.  */
void pieces_add (struct pieces *, int64_t count);

/* Note TIMES more pieces like the last, with the gap that it had.  */
void pieces_repeat (struct pieces *, int64_t times);

static inline void
pieces_add_gap (struct pieces *self, enum gap gap)
{
  self->gap = self->gap == GAP_OF_LINES ? GAP_OF_LINES : gap;
}

static inline void
pieces_add_pad (struct pieces *self)
{
  self->pads++;
  self->gap = GAP_NONE;
}

/* Return the warning that is due, if any.  LAST ends the value.  */
enum fault_kind pieces_judge (struct pieces *, bool last);

#endif
