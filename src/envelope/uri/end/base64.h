/* Tell where base64 ends in a page.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_END_BASE64_H
#define BASENC_ENVELOPE_URI_END_BASE64_H

#include "envelope/uri/end/step.h"

/* Judge what comes next in URI, and move CURSOR past it.  */
struct uri_step step_in_base64 (struct page_uri const *, struct cursor *);

/* A short cut for wrapped base64.  If P is at a line end and indent that
   step_in_base64 would skip, provided that a long line of symbols follows,
   return the start of that line's text.  Otherwise return P.  */
char const *page_uri_skip_wrap (struct page_uri const *, char const *p,
                                char const *end);

#endif
