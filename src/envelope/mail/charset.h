/* Convert text in a charset that a mail names to UTF-8.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_CHARSET_H
#define BASENC_ENVELOPE_MAIL_CHARSET_H

#include "stream/stream.h"

/* Convert the bytes of TEXT from offset START on.  Leave them as they are if
   CHARSET is unknown or they are not valid in it.  */
void charset_convert (struct span charset, struct buffer *text, idx_t start);

#endif
