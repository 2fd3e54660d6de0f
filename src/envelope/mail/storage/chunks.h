/* Keep the size lines of a chunked HTTP body from being read as data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_CHUNKS_H
#define BASENC_ENVELOPE_MAIL_STORAGE_CHUNKS_H

#include "envelope/envelope.h"

/* Return the reader for READING's envelope, behind a guard if it needs one.

   A reader that skips the text before its payloads, as for PEM or a page, also
   skips the headers of a saved HTTP response.  If the body is still in chunks
   (Transfer-Encoding: chunked), a size line such as "1f40" may stand in the
   middle of a payload, and would be decoded as base64.  The guard reports such
   a payload as damaged.  */
reader_maker chunk_checked_reader_new;

#endif
