/* What programs put before the headers of a mail that they save.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_PREAMBLE_H
#define BASENC_ENVELOPE_MAIL_STORAGE_PREAMBLE_H

#include <stdint.h>

#include "stream/text.h"

struct preamble
{
  idx_t size; /* 0 unless headers follow it; or UNDECIDED.  */
  bool mailbox;
  bool dated; /* The first From line is.  */
  bool emlx;
  bool http;
  bool in_chunks;

  /* The bytes from the end of the preamble to that of the message, as Apple's
     .emlx or HTTP gives them.  Otherwise negative.  */
  int64_t count;
};

/* Read the start of TEXT.  LAST says that nothing follows it.  */
struct preamble preamble_read (struct span text, bool last);

#endif
