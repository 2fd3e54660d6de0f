/* The decoders for the bodies of parts.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_BODY_H
#define BASENC_ENVELOPE_MAIL_BODY_H

#include "envelope/envelope.h"
#include "envelope/mail/headers/part.h"

/* The stages that read bodies.  Each is reused from one part to the next.  */
struct bodies
{
  struct stream *stream;
  struct reading reading;
  struct stage *decoders[TRANSFER_UNKNOWN]; /* Made when first needed.  */
  struct stage *skipper; /* Searches text that is not wanted.  */
  struct chain *to_utf8; /* Null without --utf8.  */
};

void bodies_init (struct bodies *, struct stream *, struct reading const *);

/* Return the stage to feed the body of PART to, or null if it can be skipped
   unread.  If the body is WANTED, the stage decodes it, or copies it if its
   transfer encoding is unknown.  Otherwise the stage only warns of files and
   parts hidden in the text.  */
struct stage *bodies_reader (struct bodies *, struct part *part, bool wanted,
                             bool in_multipart);

#endif
