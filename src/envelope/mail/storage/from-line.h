/* The lines that start the messages of a mailbox.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_FROM_LINE_H
#define BASENC_ENVELOPE_MAIL_STORAGE_FROM_LINE_H

#include "stream/text.h"

struct from_line
{
  idx_t size; /* Up to the first header; or 0, or UNDECIDED.  */
  bool dated;
  bool of_git; /* It has the date that git gives every patch.  */
  bool one_word;
};

/* Does LINE have a time and a year?  */
bool from_line_is_dated (struct span line);

/* Describe the From line at P, if it is one and comes before a header.  */
struct from_line from_line_read (char const *p, char const *end, bool last);

#endif
