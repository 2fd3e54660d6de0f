/* The digests in integrity values (W3C Subresource Integrity).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_DIGEST_H
#define BASENC_ENVELOPE_TOKEN_DIGEST_H

#include "envelope/envelope.h"

/* Return the bytes in a digest by the hash function NAME, or 0 if unknown.  */
int digest_size (struct span name);

/* Return a stage that writes each value only if its size suits LABEL.  */
filter_maker digest_filter_new;

writer_maker digest_writer_new;

#endif
