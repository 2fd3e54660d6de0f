/* Read the body of a part: decode it or skip it, and check it on the way.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_BODY_H
#define BASENC_ENVELOPE_MAIL_BODY_H

#include "envelope/envelope.h"
#include "envelope/mail/body-start.h"
#include "envelope/mail/headers/part.h"

/* A stage whose values are the bodies of the current payloads.  */
struct body_reader
{
  struct stage stage;
  struct reading reading;
  struct stage *decoders[TRANSFER_UNKNOWN]; /* Made when first needed.  */
  struct stage *base64;    /* The decoder behind that of TRANSFER_BASE64.  */
  struct stage *skipper;   /* Searches text that is not wanted.  */
  struct chain *to_utf8;   /* Null without --utf8.  */
  struct stage *converter; /* The end of that chain.  */

  /* The current body.  */
  struct part *part;
  bool in_multipart;
  bool begun;              /* Its opening has been seen, and TARGET chosen.  */
  struct stage *target;    /* Null if it is skipped unread.  */
  struct body_start start; /* Is told nothing unless payload_is_checked.  */
};

struct body_reader *body_reader_new (struct stream *, struct reading const *);

/* Get ready for the body of PART, whose payload has begun.  */
void body_reader_begin (struct body_reader *, struct part *part,
                        bool in_multipart);

/* The body has ended.  Was it decoded from base64 that ends in padding?  */
bool body_ended_in_padding (struct body_reader const *);

#endif
