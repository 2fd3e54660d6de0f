/* Keep a tolerant decoder from turning labels and the like into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_GUARD_H
#define BASENC_RECOGNISE_GUARD_H

#include "codec/codec.h"

/* What a guard is to check, and how.  */
struct guarding
{
  /* The encoding that is being decoded, or null if nothing is to be checked,
     as when the input is in an envelope.  */
  struct encoding const *encoding;
  int mode;
  int min_list_lines;  /* The MIN_LINES of doubts_begin.  */
  struct buffer *head; /* Collects the start of the current value.  */
};

/* Return a stage that hands its input to NEXT as it comes, and refuses text
   that is not data.  By default the decoder's own fault takes precedence,
   since it names the character.  Under -i there is only a warning, because the
   output and status must be those of GNU basenc.  */
struct stage *guard_new (struct stream *, struct guarding const *,
                         struct stage *next);

#endif
