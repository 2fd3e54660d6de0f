/* The decoders for the bodies of parts.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_BODY_H
#define BASENC_ENVELOPE_MAIL_BODY_H

#include "envelope/envelope.h"
#include "envelope/mail/headers/part.h"

struct bodies
{
  struct stream *stream;
  struct reading reading;
  struct stage *decoders[TRANSFER_UNKNOWN]; /* Made when first needed.  */
  struct stage *skipper;                    /* For text that is not wanted.  */
  struct chain *to_utf8;                    /* Or null.  */
};

void bodies_init (struct bodies *, struct stream *, struct reading const *);

/* Return the stage to give the body of PART to, or null.  Unless it is WANTED,
   that only watches it.  One in an unknown transfer encoding is written as it
   is.  */
struct stage *bodies_reader (struct bodies *, struct part *part, bool wanted,
                             bool in_multipart);

#endif
