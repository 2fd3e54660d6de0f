/* Look at the next line of a piece.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_LINE_H
#define BASENC_STREAM_LINE_H

#include "stream/stage.h"

enum
{
  /* A longer line is judged by this much of it at a time.  */
  LINE_HEAD = 4096
};

struct line
{
  struct span text; /* Without its line end.  */
  char const *next; /* Past its line end, or past its head.  */
  bool ended;       /* By LF, CR LF or CR.  */
};

/* Describe the line that comes next.  Return false if it has not all arrived.
 */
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
