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

  /* In Apple's .emlx, the bytes from the end of the preamble to that of the
     message.  Otherwise negative.  */
  int64_t count;
};

/* Read the start of TEXT.  LAST says that nothing follows it.  */
struct preamble preamble_read (struct span text, bool last);

/* Does a line that starts a message in a mailbox stand at P, before a header?
   Return 1, 0 or UNDECIDED.  */
int separator_at (char const *p, char const *end, bool last);

#endif
