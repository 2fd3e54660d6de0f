/* Find the data URIs inside HTML, CSS, Markdown, JSON and the like.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_PAGE_H
#define BASENC_ENVELOPE_URI_PAGE_H

#include "envelope/envelope.h"

/* Make a stage that makes a payload of each.  For the envelope data-uri, it
   takes only those in base64, and the caller finishes the payloads.  */
reader_maker page_reader_new;

#endif
