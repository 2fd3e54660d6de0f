/* Tell the characters of a legacy charset apart, as WHATWG's decoders do.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_LAYOUT_H
#define BASENC_CHARSET_LAYOUT_H

#include <stdint.h>

#include "charset/labels.h"

/* Where a character is to be looked up.  */
enum table
{
  TABLE_NONE,  /* Nowhere: it is wrong.  */
  TABLE_SHIFT, /* It only changes the meaning of those that follow.  */
  TABLE_UNICODE,
  TABLE_OWN, /* Under the names of its charset.  */
  TABLE_CP950,
  TABLE_EUC_JP,
  TABLE_EUC_KR,
  TABLE_GB2312,
  TABLE_COUNT
};

struct character
{
  int size; /* Or UNDECIDED.  */
  enum table table;
  uint32_t code; /* Its bytes in that table, or the set that it shifts to.  */
};

/* Read the character at TEXT.  SET is 0, or the code of the last shift.  LAST
   says that nothing follows END.  */
struct character character_read (enum layout, uint32_t set, char const *text,
                                 char const *end, bool last);

#endif
