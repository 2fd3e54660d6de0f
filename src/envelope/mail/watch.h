/* Watch the text of a mail for files and parts that would be taken for text.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_WATCH_H
#define BASENC_ENVELOPE_MAIL_WATCH_H

#include "envelope/envelope.h"
#include "stream/stage.h"

/* What to watch a text for.  */
struct watching
{
  int starts; /* A set of the START_* bits of search.h.  */

  /* What to report if one of START_OF_PART is found.  */
  enum fault_kind hidden_part;
};

/* Return a stage that searches each value and reports the starts that
   watch_for has named.  It passes the text on unchanged, to DECODER or to OUT.
   If both are null, the text is dropped.  */
struct stage *watch_new (struct search *, struct stage *decoder,
                         struct sink *out);

/* Between values, say what to watch for.  */
void watch_for (struct stage *watch, struct watching);

#endif
