/* Take off the marks that a download link encodes around its URL.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MARKS_H
#define BASENC_ENVELOPE_MARKS_H

#include "envelope/envelope.h"

struct marks
{
  struct sink sink; /* The decoder writes here.  */
  struct envelope const *envelope;
  struct sink *out;
  idx_t opening_seen;
  bool wrong;
};

void marks_init (struct marks *, struct stream *, struct envelope const *,
                 struct sink *out);

/* Pass on what has been decoded and is surely not a mark.  LAST says that it
   is all of a value.  Return false if a mark is missing.  */
bool marks_flush (struct marks *, bool last);

#endif
