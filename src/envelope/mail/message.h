/* Read a MIME message as a stream.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_MESSAGE_H
#define BASENC_ENVELOPE_MAIL_MESSAGE_H

#include "envelope/envelope.h"

#define MAIL_NOUN "attachment"

/* Return a stage that takes each value for a message.  */
reader_maker message_reader_new;

/* Has READER come past the last boundary of its message?  */
bool message_is_closed (struct stage const *reader);

/* Is it inside a multipart?  */
bool message_is_open (struct stage const *reader);

/* Is it in a part that is a mailbox?  Or if an empty line is still to be fed,
   would that start such a part, or a forwarded message?  */
bool message_expects_from_line (struct stage *reader, bool after_empty_line);

/* Give this FLAW to every part from here on.  */
void message_spoil (struct stage *reader, enum fault_kind flaw);

/* Say that the headers are those of HTTP, which always end in an empty line.
 */
void message_note_http (struct stage *reader);

/* Say why the end that is about to be fed comes too soon.  */
void message_cut (struct stage *reader, enum fault_kind cut);

/* End the message because another follows, which shows that its headers are
   not cut off.  Return false on a fault.  */
bool message_end_before_next (struct stage *reader);

#endif
