/* What the charset labels in mail mean.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_LABELS_H
#define BASENC_CHARSET_LABELS_H

#include "stream/text.h"

/* Return the names, separated by spaces and best first, under which iconv may
   know the charset that LABEL means.  Return null if it is left to iconv.  */
char const *charset_names (struct span label);

#endif
