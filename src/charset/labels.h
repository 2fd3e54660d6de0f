/* What the charset labels in mail mean.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_LABELS_H
#define BASENC_CHARSET_LABELS_H

#include "stream/text.h"

/* How a charset's bytes make up characters.  */
enum layout
{
  LAYOUT_OTHER, /* A charset that legacy.c does not convert.  */
  LAYOUT_BYTES, /* Each byte is a character.  */
  LAYOUT_BIG5,
  LAYOUT_EUC_JP,
  LAYOUT_EUC_KR,
  LAYOUT_GB18030,
  LAYOUT_ISO_2022_JP,
  LAYOUT_SHIFT_JIS
};

struct charset
{
  /* The names to try with iconv, separated by spaces and best first.  */
  char const *names;
  enum layout layout;
  char const *labels; /* What mail calls it, separated by spaces.  */
};

/* Return the charset that LABEL means, in any case.  Return null if LABEL is
   not listed, and so means whatever iconv takes it for.  */
struct charset const *charset_labelled (struct span label);

#endif
