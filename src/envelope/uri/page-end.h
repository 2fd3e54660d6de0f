/* Tell where a data URI in a page ends, and whether it is whole there.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_PAGE_END_H
#define BASENC_ENVELOPE_URI_PAGE_END_H

#include <stdint.h>

#include "envelope/uri/page-start.h"

/* What the next character of the page means for a URI.  */
enum uri_move
{
  URI_DATA,  /* It is data.  */
  URI_SKIP,  /* It is not data, but the URI goes on.  */
  URI_END,   /* The URI ends.  */
  URI_DAMAGE /* The URI is interrupted where it should not end.  */
};

struct uri_step
{
  enum uri_move move;

  /* The character to decode, which for URI_END is a final '=' or '#'; for
     URI_SKIP, the white space; for URI_DAMAGE, the one to blame; or
     NO_CHARACTER.  */
  int32_t character;

  enum fault_kind fault; /* The damage, or for other moves any doubt.  */
};

/* In a percent-encoded URI, is BYTE always data, so that it can be decoded
   without asking page_uri_step?  */
bool is_plain_in_page (int byte);

/* Must context_place_uri be called before page_uri_step judges BYTE?  */
bool page_uri_needs_placing (struct page_uri const *, char byte);

/* A short cut for wrapped base64.  If P is at a line end and indent that
   page_uri_step would skip, provided that a long line of symbols follows,
   return the start of that line's text.  Otherwise return P.  */
char const *page_uri_skip_wrap (struct page_uri const *, char const *p,
                                char const *end);

/* AFTER is just past a '#' in percent-encoded data.  Was that probably meant
   as data, as in an SVG's fill='#fff', and not as the start of a fragment?  */
bool fragment_seems_data (struct page_uri const *, struct cursor after);

/* Judge what comes next in URI, and move CURSOR past it.  */
struct uri_step page_uri_step (struct page_uri *, struct cursor *);

#endif
