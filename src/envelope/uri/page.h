/* Find the data URIs inside HTML, CSS, Markdown, JSON and the like.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_PAGE_H
#define BASENC_ENVELOPE_URI_PAGE_H

#include "envelope/envelope.h"

/* Make a stage that reads each data URI in a text as a payload.  If it serves
   --envelope=data-uri rather than --envelope=page, it takes only the URIs in
   base64, and leaves it to the caller to call payloads_finish.  */
reader_maker page_reader_new;

#endif
