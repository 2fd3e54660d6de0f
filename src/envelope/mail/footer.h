/* End a base64 body before the text that a mailing list has added.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_FOOTER_H
#define BASENC_ENVELOPE_MAIL_FOOTER_H

#include "stream/stage.h"

/* Return a stage that gives DECODER each body up to any footer, and SKIPPER
   the rest, with a warning.  */
struct stage *footer_filter_new (struct stream *, struct stage *decoder,
                                 struct stage *skipper);

#endif
