/* Tell what kind of envelope a text is.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_ENVELOPE_KIND_H
#define BASENC_RECOGNISE_ENVELOPE_KIND_H

#include "envelope/table.h"

struct detector
{
  idx_t judged;      /* The bytes of whole lines seen so far.  */
  bool begun;        /* One of them was not blank.  */
  bool past_headers; /* One of them cannot be in the headers of a mail.  */
  bool past_preamble;
  bool after_http; /* Or after blank lines.  */
  bool has_sender;
  bool odd_names; /* Some of the headers have names that mail has not.  */
  bool holds_base64_uri;
  bool holds_word; /* Among the headers.  */
  struct envelope const *likely;
  struct envelope const *certain;
};

/* Judge the lines of TEXT that are new and whole.  TEXT starts as it did
   before.  If LAST, it is all that there is to go by.  */
void detector_judge (struct detector *, struct span text, bool last);

#endif
