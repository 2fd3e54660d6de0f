/* A short cut for lines that all have their symbols in the same columns.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_SHORT_CUTS_STENCIL_H
#define BASENC_CODEC_SYMBOLS_SHORT_CUTS_STENCIL_H

#include <stdint.h>

#include "codec/symbols/batch.h"
#include "codec/symbols/rules.h"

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
