/* Read a MIME message as a stream.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_MESSAGE_H
#define BASENC_ENVELOPE_MAIL_MESSAGE_H

#include "envelope/envelope.h"

/* What error messages call a payload of a mail.  */
#define MAIL_NOUN "attachment"

/* What the file around a message shows about it.  */
struct container
{
  /* The headers are those of HTTP.  These always end in an empty line, so
     input that ends without one has been cut off.  */
  bool is_http;

  bool next_follows;          /* Another message follows in the mailbox.  */
  enum fault_kind damage;     /* Every part has this, unless it is 0.  */
  enum fault_kind truncation; /* Why the message ends too soon, or 0.  */
};

/* Return a stage that reads each value as one message.  Cutting a mailbox into
   messages is left to storage/mailbox.c, which keeps CONTAINER up to date.  */
struct stage *message_reader_new (struct stream *, struct reading const *,
                                  struct container const *container);

/* Has READER passed the closing delimiter of its outermost multipart?  */
bool message_is_past_last_boundary (struct stage const *reader);

/* Is READER inside a multipart that has not been closed?  */
bool message_is_in_multipart (struct stage const *reader);

/* Would a From line at this point belong to the current part?  It would
   anywhere in an application/mbox part, and as the first line of a forwarded
   message.  AFTER_EMPTY_LINE says that an empty line, which READER has not
   been fed yet, comes before the From line; that would end any headers that
   are being read.  */
bool message_expects_from_line (struct stage *reader, bool after_empty_line);

#endif
