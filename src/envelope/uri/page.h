/* Find the base64 data URIs inside HTML, CSS, Markdown and the like.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_PAGE_H
#define BASENC_ENVELOPE_URI_PAGE_H

#include "envelope/envelope.h"

/* Return a stage that makes a payload of each.  */
reader_maker page_reader_new;

#endif
