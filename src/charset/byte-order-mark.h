/* Read text as editors save it: with a byte-order mark, or in UTF-16.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_BYTE_ORDER_MARK_H
#define BASENC_CHARSET_BYTE_ORDER_MARK_H

#include "stream/stage.h"

#define UTF8_BOM "\xef\xbb\xbf"

/* Return a stage that skips a byte-order mark and hands the rest to NEXT,
   converted to UTF-8 if the byte-order mark is that of UTF-16.  If TOLERANT,
   broken UTF-16 becomes U+FFFD instead of a fault.  */
struct stage *bom_reader_new (struct stream *, bool tolerant,
                              struct stage *next);

#endif
