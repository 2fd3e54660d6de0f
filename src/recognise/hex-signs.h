/* Recognise the checksums and dumps that programs print in hexadecimal.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_HEX_SIGNS_H
#define BASENC_RECOGNISE_HEX_SIGNS_H

#include "recognise/sign.h"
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

/* Does TEXT start with the offset of a dump?  Unless LAST, more text may
   follow, and the answer is true only if no such text could change it.  */
bool is_dump (struct span text, bool last);

/* TEXT is the start of a dump.  Would xxd -r turn it into the right bytes?  */
bool xxd_can_revert (struct span text);

#endif
