/* Take off the marks that a download link encodes around its URL.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_DOWNLOAD_LINK_H
#define BASENC_ENVELOPE_TOKEN_DOWNLOAD_LINK_H

#include "envelope/envelope.h"

/* Return a stage for the decoded text of such a link.  */
filter_maker download_link_filter_new;

#endif
