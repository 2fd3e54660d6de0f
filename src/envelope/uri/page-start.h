/* Find where a data URI starts in a page, and what opened it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_PAGE_START_H
#define BASENC_ENVELOPE_URI_PAGE_START_H

#include <stdint.h>

#include "envelope/envelope.h"
#include "envelope/uri/context/languages.h"
#include "envelope/uri/data-uri.h"

enum
{
  /* How many bytes before "data:" are searched for a quote or bracket.  */
  LOOK_BACK = 32
};

/* What is known of a URI that helps to tell where it ends.  */
struct page_uri
{
  bool base64;

  /* The quote or '(' before the URI.  Its code is 0 if there is none.  */
  struct character opener;
  bool opener_has_backslash; /* It is a reference after one: \&quot;  */

  bool in_srcset; /* It is in a value whose name ends in "srcset".  */

  /* Where it stands.  These are zero until context_find_language has been
     called, which happens only once they matter.  */
  bool has_language;
  bool in_attribute;       /* In the value of an attribute of a tag.  */
  int32_t attribute_quote; /* The quote around that value, or 0.  */
  struct languages languages;

  /* The rest describes the data that has been read so far.  */
  bool begun;       /* There has been some.  */
  bool wrapped;     /* It has had a line end.  */
  bool markup;      /* It starts with '<'.  */
  int64_t brackets; /* How many more '(' than ')' it has had.  */

  /* These are set only for percent-encoded data that is not in quotes.  */
  bool in_svg;   /* It is an SVG whose root element has not closed yet.  */
  bool past_svg; /* It is an SVG whose root element has closed.  */
};

/* Is URI, which is percent-encoded, in quotes?  A %22 before it does not
   count, since the matching %22 could not be told from its data.  */
static inline bool
page_uri_is_quoted (struct page_uri const *uri)
{
  return is_page_quote (uri->opener.code)
         && uri->opener.escape != ESCAPE_PERCENT;
}

/* Likewise, in quotes or brackets.  */
static inline bool
page_uri_is_enclosed (struct page_uri const *uri)
{
  return page_uri_is_quoted (uri) || uri->opener.code == '(';
}

struct uri_start
{
  struct page_uri uri;
  enum codecs codecs;
  char const *data;   /* Just past the comma.  */
  struct span header; /* Between the colon and the comma, without escapes.  */
  char header_text[MAIL_LINE_MAX]; /* The storage for HEADER.  */
};

/* If a URI starts at CURSOR, after the text BEFORE, describe it, move to its
   data and return true.  */
bool page_uri_start (struct uri_start *, struct span before, struct cursor *);

#endif
