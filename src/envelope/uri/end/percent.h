/* Tell where percent-encoded data ends in a page.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_END_PERCENT_H
#define BASENC_ENVELOPE_URI_END_PERCENT_H

#include "envelope/uri/end/step.h"

/* Judge what comes next in URI, and move CURSOR past it.  */
struct uri_step step_in_percent (struct page_uri *, struct cursor *);

/* Return the end of the text from P on that is surely data of the URI, which
   has begun, so that it can be decoded without asking step_in_percent.  */
char const *page_uri_skip_plain (struct page_uri const *, char const *p,
                                 char const *end);

/* Must context_find_language be called before step_in_percent judges BYTE?  */
bool page_uri_needs_language (struct page_uri const *, char byte);

/* AFTER is just past a '#' in percent-encoded data.  Was that probably meant
   as data, as in an SVG's fill='#fff', and not as the start of a fragment?  */
bool fragment_seems_data (struct page_uri const *, struct cursor after);

#endif
