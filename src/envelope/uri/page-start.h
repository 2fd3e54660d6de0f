/* Find where a data URI starts in a page, and what opened it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_PAGE_START_H
#define BASENC_ENVELOPE_URI_PAGE_START_H

#include "envelope/uri/cursor.h"

enum
{
  SCHEME_SIZE = sizeof "data" - 1,
  /* How far before the scheme its quote is sought.  */
  LOOK_BACK = 32
};

struct page_uri
{
  bool base64;
  struct glyph opener; /* A quote, '(' or 0.  */
  bool in_attribute;   /* So references are HTML's, not the data's own.  */

  /* As far as its data has been read.  */
  bool begun;
  bool markup;      /* It starts with '<'.  */
  int64_t brackets; /* Of its own, that are open.  */
};

/* Return the first "data" from P on, in any case, or else the first byte at
   which there is no room for one.  */
char const *find_scheme (char const *p, char const *end);

/* If a URI starts at CURSOR, after the text BEFORE, describe it, put its media
   type in TYPE, move to its data and return true.  */
bool page_uri_start (struct page_uri *, struct span before, struct cursor *,
                     struct buffer *type);

/* Might TEXT hold such a URI?  */
bool page_may_hold_uri (struct span text);

#endif
