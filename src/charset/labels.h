/* What the charset labels in mail mean.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_LABELS_H
#define BASENC_CHARSET_LABELS_H

#include "stream/text.h"

/* How bytes make up characters.  */
enum layout
{
  LAYOUT_OTHER, /* That is left to iconv.  */
  LAYOUT_BYTES,
  LAYOUT_BIG5,
  LAYOUT_EUC_JP,
  LAYOUT_EUC_KR,
  LAYOUT_GB18030,
  LAYOUT_ISO_2022_JP,
  LAYOUT_SHIFT_JIS
};

struct charset
{
  /* Those under which iconv may know its characters, separated by spaces and
     best first.  */
  char const *names;
  enum layout layout;
  char const *labels;
};

/* Return the charset that LABEL means, or null if that is left to iconv.  */
struct charset const *charset_labelled (struct span label);

#endif
