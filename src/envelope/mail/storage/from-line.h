/* The "From lines" that start the messages of a mailbox:

     From ann@example.org Mon Jan 15 09:30:00 2024

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_FROM_LINE_H
#define BASENC_ENVELOPE_MAIL_STORAGE_FROM_LINE_H

#include "stream/text.h"

struct from_line
{
  /* The bytes up to the first header, including any further From lines.  It is
     0 unless there is a From line with a header after it, and UNDECIDED if
     more input is needed to tell.  */
  idx_t size;

  bool dated;    /* It has a time and a year.  */
  bool of_git;   /* It has the fixed date that git gives every patch.  */
  bool one_word; /* Only one word follows "From".  */
};

/* Does LINE have a time and a year?  */
bool from_line_is_dated (struct span line);

/* Describe the From line at P, if it is one and comes before a header.  */
struct from_line from_line_read (char const *p, char const *end, bool last);

#endif
