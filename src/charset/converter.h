/* Convert text in a charset that a mail names to UTF-8.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_CONVERTER_H
#define BASENC_CHARSET_CONVERTER_H

#include "stream/sink.h"
#include "stream/stage.h"

/* What the converted text is for.  */
enum text_use
{
  TEXT_BODY,
  TEXT_HEADER,   /* Control characters become spaces.  */
  TEXT_FILE_NAME /* The warning is left to the caller.  */
};

/* Return a stage that converts each value to UTF-8.  A character that is wrong
   for its charset becomes U+FFFD, with one warning for the value.  The stage
   does not move the stream's place, since it is given decoded bytes and not
   the input itself.  */
struct stage *converter_new (struct stream *, enum text_use, struct sink *);

/* For TEXT_FILE_NAME, return a warning that has become due since the last
   call, or else a fault of the kind FAULT_NONE.  */
struct fault converter_take_warning (struct stage *converter);

/* Is LABEL the one that CONVERTER was last given?  */
bool converter_has_label (struct stage const *converter, struct span label);

/* Have CONVERTER read the charset with this LABEL, such as "iso-8859-1".  Call
   this only between values.  If the charset is unknown, return false; bytes
   then pass as they are.  */
bool converter_select (struct stage *converter, struct span label);

#endif
