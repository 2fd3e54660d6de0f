/* Recognise the headers of a part in what is being taken for text.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HIDDEN_PART_H
#define BASENC_ENVELOPE_MAIL_HIDDEN_PART_H

#include "stream/text.h"

enum
{
  /* How much text these functions should be given, if there is so much.  */
  HIDDEN_PART_WINDOW = 2048
};

/* Does TEXT start with a header that gives a file name or declares base64?  */
bool header_shows_file (struct span text);

/* Is TEXT the start of a part that has lost the line with its boundary?
   PREVIOUS is the line before it.  Return false if that is a boundary or a
   header, as in mail that is merely quoted, or if no base64 body follows.  */
bool starts_part_without_boundary (struct span previous, struct span text);

#endif
