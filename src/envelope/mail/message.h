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

/* End the message because another follows, which shows that its headers are
   not cut off.  Return false on a fault.  */
bool message_end_before_next (struct stage *reader);

#endif
