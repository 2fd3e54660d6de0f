/* Convert text in a charset that a mail names to UTF-8.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_CONVERTER_H
#define BASENC_CHARSET_CONVERTER_H

#include "stream/sink.h"
#include "stream/stage.h"

/* What the text is for.  A character that is wrong for its charset becomes
   U+FFFD, with a warning.  */
enum text_use
{
  TEXT_BODY,
  TEXT_HEADER, /* Control characters become spaces.  */
  TEXT_NAME
};

/* Return a stage that converts each value.  It leaves the place alone.  */
struct stage *converter_new (struct stream *, enum text_use, struct sink *);

/* Is LABEL the one that CONVERTER was last given?  */
bool converter_has (struct stage const *converter, struct span label);

/* Between values, give CONVERTER the label of a charset.  If that is unknown,
   return false; bytes then pass as they are.  */
bool converter_select (struct stage *converter, struct span label);

#endif
