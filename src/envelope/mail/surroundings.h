/* Skip the text around the parts of a multipart.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_SURROUNDINGS_H
#define BASENC_ENVELOPE_MAIL_SURROUNDINGS_H

#include "envelope/envelope.h"

/* Return a stage that skips each value, which is the text before a multipart's
   first part or after its last.  It warns if a value has a header such as
   Content-Type, as when two mails are joined by cat.  It also warns of the
   kinds of payload that READING watches for, and under --list and --unpack of
   uuencoded files.  */
struct stage *surroundings_new (struct stream *,
                                struct reading const *reading);

#endif
