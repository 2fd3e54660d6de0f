/* Look at the next line of a piece.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_LINE_H
#define BASENC_STREAM_LINE_H

#include "stream/stage.h"

enum
{
  /* The most bytes of a line that are looked at together.  A longer line is
     seen in parts of this size, so that little input need be held.  */
  LINE_HEAD = 4096
};

struct line
{
  struct span text; /* Without its line end.  */
  char const *next; /* Past the line end, if any, or else past TEXT.  */
  bool ended;       /* LF, CR LF or CR follows TEXT.  */
};

/* Describe in *LINE the next line of IN, or its first LINE_HEAD bytes, without
   consuming anything.  Return false if more input must arrive first.  */
static inline bool
piece_peek_line (struct piece const *in, struct line *line)
{
  char const *limit = within (in->next, in->end, LINE_HEAD);
  char const *stop = find_break (in->next, limit);
  *line = (struct line){ { in->next, stop }, stop, stop < limit };
  if (!line->ended)
    return in->last || stop - in->next == LINE_HEAD;
  int eol = eol_at (stop, in->end, in->last);
  line->next += eol > 0 ? eol : 1;
  return eol != UNDECIDED;
}

#endif
