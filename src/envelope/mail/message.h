/* Read a MIME message as a stream.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_MESSAGE_H
#define BASENC_ENVELOPE_MAIL_MESSAGE_H

#include "envelope/envelope.h"

/* What error messages call a payload of a mail.  */
#define MAIL_NOUN "attachment"

/* Return a stage that reads each value as one message.  Cutting a mailbox into
   messages is left to storage/mailbox.c, which uses the functions below.  */
reader_maker message_reader_new;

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

/* Treat every part from here on as having this DAMAGE.  */
void message_note_damage (struct stage *reader, enum fault_kind damage);

/* Say that the headers are those of HTTP.  These always end in an empty line,
   so input that ends without one has been cut off.  */
void message_note_http (struct stage *reader);

/* Say that the message is about to end too soon.  REASON is the fault to
   report, as damage to the part in which it ends or else as a warning.  */
void message_note_truncation (struct stage *reader, enum fault_kind reason);

/* End the message because another follows, which shows that its headers are
   not cut off.  Return false on a fault.  */
bool message_end_before_next (struct stage *reader);

#endif
