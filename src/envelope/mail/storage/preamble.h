/* What programs put before the headers of a mail that they save.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_PREAMBLE_H
#define BASENC_ENVELOPE_MAIL_STORAGE_PREAMBLE_H

#include <stdint.h>

#include "stream/text.h"

/* A preamble may have empty lines, From lines, the byte count that starts
   Apple Mail's .emlx files, an HTTP request or status line, and the heads of
   HTTP responses that another has superseded.  */
struct preamble
{
  idx_t size;   /* Its size, or 0 if no header follows it, or UNDECIDED.  */
  bool mailbox; /* It has a From line.  */
  bool dated;   /* The first From line has a time and a year.  */
  bool emlx;
  bool http;
  bool in_chunks; /* The HTTP body is still in chunks.  */

  /* The size of the message after the preamble, according to the count of an
     .emlx file or to HTTP's Content-Length.  Negative if neither gives it.  */
  int64_t count;
};

/* Describe the preamble that TEXT starts with.  LAST says that nothing follows
   TEXT.  */
struct preamble preamble_read (struct span text, bool last);

#endif
