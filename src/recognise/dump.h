/* Recognise a hexadecimal dump by its column of offsets.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_DUMP_H
#define BASENC_RECOGNISE_DUMP_H

#include "stream/text.h"

/* Does TEXT start with the offset of a dump?  Unless LAST, more text may
   follow, and the answer is true only if no such text could change it.  */
bool is_dump (struct span text, bool last);

/* TEXT is the start of a dump.  Would xxd -r turn it into the right bytes?  */
bool xxd_can_revert (struct span text);

#endif
