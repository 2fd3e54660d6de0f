/* Skip the text around the parts of a multipart, but no part in silence.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_SURROUNDINGS_H
#define BASENC_ENVELOPE_MAIL_SURROUNDINGS_H

#include "envelope/envelope.h"

/* Return a stage that warns of each value that holds a header of mail, and
   of the payloads in it that READING watches for.  */
struct stage *surroundings_new (struct stream *,
                                struct reading const *reading);

#endif
