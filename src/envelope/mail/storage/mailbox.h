/* Find the messages in a saved mail or a mailbox.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_MAILBOX_H
#define BASENC_ENVELOPE_MAIL_STORAGE_MAILBOX_H

#include "envelope/envelope.h"

/* Return the reader for --envelope=mime.  It takes a single message, an mbox,
   an .emlx file or a saved HTTP message.  */
reader_maker mailbox_reader_new;

#endif
