/* Watch the text of a mail for files and parts that would be taken for text.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_WATCH_H
#define BASENC_ENVELOPE_MAIL_WATCH_H

#include "envelope/envelope.h"

/* Return a stage that searches each value, and hands it to DECODER, or else
   copies it to OUT.  Both may be null.  */
struct stage *watch_new (struct search *, struct stage *decoder,
                         struct sink *out);

/* Between values, say which kinds of start get a warning.  */
void watch_for (struct stage *watch, int starts);

#endif
