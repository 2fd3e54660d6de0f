/* Find where a data URI starts in a page, and what opened it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_PAGE_START_H
#define BASENC_ENVELOPE_URI_PAGE_START_H

#include "envelope/envelope.h"
#include "envelope/uri/cursor.h"

enum
{
  /* How far before the scheme its quote is sought.  */
  LOOK_BACK = 32
};

struct page_uri
{
  bool base64;
  struct character opener; /* A quote, '(' or 0.  */
  bool in_attribute;       /* So references are HTML's, not the data's own.  */

  /* As far as its data has been read.  */
  bool begun;
  bool markup;      /* It starts with '<'.  */
  bool in_svg;      /* Outside quotes: it is an SVG that has not closed.  */
  bool past_svg;    /* Or one that has.  */
  int64_t brackets; /* Of its own, that are open.  */
};

static inline bool
page_uri_is_quoted (struct page_uri const *uri)
{
  return is_page_quote (uri->opener.code)
         && uri->opener.escape != ESCAPE_PERCENT;
}

struct uri_start
{
  struct page_uri uri;
  char const *data;
  struct span header; /* Between the colon and the comma, without escapes.  */
  char header_text[MAIL_LINE_MAX];
};

/* If a URI starts at CURSOR, after the text BEFORE, describe it, move to its
   data and return true.  */
bool page_uri_start (struct uri_start *, struct span before, struct cursor *);

#endif
