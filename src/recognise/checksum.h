/* Recognise a checksum as programs print it, with a file name or a label.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_CHECKSUM_H
#define BASENC_RECOGNISE_CHECKSUM_H

#include "stream/fault.h"
#include "stream/text.h"

/* Does TEXT start with a line as sha256sum, md5sum and the like print it?  If
   so, that stays true whatever text follows.  */
bool is_checksum_line (struct span text);

/* Does TEXT start with any long word and a name, laid out as in such a line?
   That may be a checksum of another size or encoding, or may be data.  */
bool resembles_checksum_line (struct span text);

/* Is the first line of TEXT a label, '=' and hexadecimal digits?  Unless LAST,
   more text may follow, so the line must have ended.  */
bool is_labelled_checksum (struct span text, bool last);

/* The first line of TEXT holds a checksum.  Return what follows that line.  */
enum checksum_sequel checksum_sequel_of (struct span text);

#endif
