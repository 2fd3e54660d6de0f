/* Read a MIME message as a stream.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_MESSAGE_H
#define BASENC_ENVELOPE_MAIL_MESSAGE_H

#include "envelope/envelope.h"

struct stage *mail_reader_new (struct stream *, struct envelope const *,
                               struct reading const *);

#endif
