/* Keep a tolerant decoder from turning labels and the like into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_GUARD_H
#define BASENC_RECOGNISE_GUARD_H

#include "codec/codec.h"

struct guarding
{
  /* The encoding of a bare value to be checked, or null for none.  */
  struct encoding const *encoding;
  int mode;
  int list_lines;      /* See survey_begin.  */
  struct buffer *head; /* Collects the start of the current value.  */
};

/* Return a stage that hands its input to NEXT as it comes, and refuses or
   warns of text that is not data.  */
struct stage *guard_new (struct stream *, struct guarding const *,
                         struct stage *next);

#endif
