/* Tell where a data URI stands in a page.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_CONTEXT_CONTEXT_H
#define BASENC_ENVELOPE_URI_CONTEXT_CONTEXT_H

#include "envelope/uri/page-start.h"

struct context;

struct context *context_new (struct stream *);

/* Get ready for a new page.  */
void context_restart (struct context *);

/* Note TEXT, which comes next in the page and is no part of a URI.  */
void context_note_text (struct context *, struct span text);

/* Note that a URI has been passed.  */
void context_note_uri (struct context *);

/* Fill in the members of URI that say where it stands, which is just after the
   text that has been noted.  */
void context_find_language (struct context *, struct page_uri *uri);

#endif
