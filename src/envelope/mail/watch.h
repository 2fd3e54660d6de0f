/* Stages that look in the text of a mail for what does not belong there.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_WATCH_H
#define BASENC_ENVELOPE_MAIL_WATCH_H

#include "envelope/envelope.h"
#include "stream/stage.h"

/* Return a stage that gives DECODER each body up to any footer, and skips the
   rest with a warning.  */
struct stage *footer_filter_new (struct stream *, struct stage *decoder);

/* Return a stage that searches each value and warns of the starts that
   watch_for has named.  It passes the text on unchanged, to DECODER or to OUT.
   If both are null, the text is dropped.  */
struct stage *watch_new (struct search *, struct stage *decoder,
                         struct sink *out);

/* Between values, set the kinds of start that get a warning.  STARTS is a set
   of the START_* bits of search.h.  */
void watch_for (struct stage *watch, int starts);

/* Return a stage that skips each value, which is the text before a multipart's
   first part or after its last.  It warns if a value has a header such as
   Content-Type, as when two mails are joined by cat.  It also warns of the
   kinds of payload that READING watches for, and under --list and --unpack of
   uuencoded files.  */
struct stage *surroundings_new (struct stream *,
                                struct reading const *reading);

#endif
