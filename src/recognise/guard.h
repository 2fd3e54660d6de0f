/* Keep a tolerant decoder from turning labels and the like into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_GUARD_H
#define BASENC_RECOGNISE_GUARD_H

#include "codec/codec.h"

/* What the guard does about text that is not data.  */
enum response
{
  /* The default: write no more, but let the decoder see the text first.  It
     refuses most such text itself, and its fault names the character.  */
  REFUSE_AFTER_DECODER,

  /* Under --forgiving: refuse the text without giving it to the decoder, which
     would accept it.  */
  REFUSE_AT_ONCE,

  /* Under -i: only warn, because the output and status must be those of GNU
     basenc.  */
  WARN_ONLY
};

/* What a guard is to check, and how.  */
struct guarding
{
  /* The encoding that is being decoded, or null if nothing is to be checked,
     as when the input is in an envelope.  */
  struct encoding const *encoding;
  int mode;
  enum response response;

  /* The decoder drops characters without knowing what they mean, as under -i
     without --forgiving.  So it takes the 0 of 0x and the b of b'...' for
     data, and loses two symbols of the other base64 alphabet.  */
  bool drops_blindly;

  bool skips_colons;   /* See recognise in not-data.h.  */
  int min_list_lines;  /* The MIN_LINES of doubts_begin.  */
  struct buffer *head; /* Collects the start of the current value.  */
};

/* Return a stage that hands its input to NEXT as it comes, and refuses or
   warns of text that is not data.  */
struct stage *guard_new (struct stream *, struct guarding const *,
                         struct stage *next);

#endif
