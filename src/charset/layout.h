/* Tell the characters of a legacy charset apart, as WHATWG's decoders do.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_LAYOUT_H
#define BASENC_CHARSET_LAYOUT_H

#include <stdint.h>

#include "charset/labels.h"

/* Where the meaning of a sequence is to be looked up.  */
enum table
{
  TABLE_NONE,    /* Nowhere, because the sequence is malformed.  */
  TABLE_SHIFT,   /* Nowhere: it is an escape sequence of ISO-2022-JP.  */
  TABLE_UNICODE, /* Nowhere: its code is the code point.  */
  TABLE_OWN,     /* In iconv, under the names in its struct charset.  */

  /* In iconv, under another charset that this one borrows from.  */
  TABLE_CP950,
  TABLE_EUC_JP,
  TABLE_EUC_KR,
  TABLE_GB2312,
  TABLE_COUNT
};

/* The bytes of one character, or of an escape sequence that shifts to another
   character set.  */
struct sequence
{
  int size; /* In the input; UNDECIDED if more bytes are needed.  */
  enum table table;

  /* The bytes to look up in that table, as a big-endian number.  For
     TABLE_SHIFT, the set that is shifted to.  */
  uint32_t code;
};

/* Read the sequence at TEXT.  SET is the code of the latest TABLE_SHIFT
   sequence, or 0 if there has been none.  LAST says that nothing follows
   END.  */
struct sequence sequence_read (enum layout, uint32_t set, char const *text,
                               char const *end, bool last);

#endif
