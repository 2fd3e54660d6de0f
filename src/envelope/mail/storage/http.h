/* What the headers of a saved HTTP message say about its body.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_HTTP_H
#define BASENC_ENVELOPE_MAIL_STORAGE_HTTP_H

#include <stdint.h>

#include "stream/text.h"

#define HTTP_VERSION "HTTP/"

/* These include the request or status line, and the empty line.  */
struct http_headers
{
  idx_t size;      /* Their size, or UNDECIDED.  */
  int64_t length;  /* The Content-Length, or -1 if absent or not trusted.  */
  bool in_chunks;  /* The body still has the size lines of its chunks.  */
  bool superseded; /* Another response follows in place of a body.  */
};

/* Is LINE a request line or a status line?  */
bool http_starts (struct span line);

/* If TEXT starts with a line that gives the size of a chunk, return that size.
   Otherwise return 0 or UNDECIDED.  */
int64_t http_chunk_size (struct span text, bool last);

/* Read the headers that TEXT starts with.  LAST says that nothing follows.  */
struct http_headers http_read_headers (struct span text, bool last);

#endif
