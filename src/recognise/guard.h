/* Keep a tolerant decoder from turning labels and the like into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_GUARD_H
#define BASENC_RECOGNISE_GUARD_H

#include "codec/codec.h"

/* What the guard does about text that is not data.  */
enum response
{
  /* Let the decoder go first.  By default it refuses most such text itself,
     and its fault names the character.  */
  REFUSE_AFTER_DECODER,

  /* The decoder would take it, as under --forgiving.  */
  REFUSE_AT_ONCE,

  /* The result must be GNU's, as under -i.  */
  WARN_ONLY
};

struct guarding
{
  /* The encoding of a bare value to be checked, or null for none.  */
  struct encoding const *encoding;
  int mode; /* The decoder's.  */
  enum response response;

  /* The decoder drops characters without knowing what they mean.  It keeps the
     0 of 0x and the b of b'...', and loses the symbols of the other base64. */
  bool drops_blindly;

  bool skips_colons;   /* See recognise.  */
  int list_lines;      /* See doubts_begin.  */
  struct buffer *head; /* Collects the start of the current value.  */
};

/* Return a stage that hands its input to NEXT as it comes, and refuses or
   warns of text that is not data.  */
struct stage *guard_new (struct stream *, struct guarding const *,
                         struct stage *next);

#endif
