/* Recognise text that is not data: envelopes, labels, checksums and dumps.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_NOT_DATA_H
#define BASENC_RECOGNISE_NOT_DATA_H

#include "codec/codec.h"

enum
{
  /* So many bytes at the start of a value are its head, which alone tells
     what it looks like.  They reach the second offset of xxd -c256.  */
  HEAD_SIZE = 1024
};

/* Return what HEAD, the start of a value, looks like, if not like data in
   ENCODING.  SKIPS_COLONS says that the decoder takes "68: 69" for
   hexadecimal.  Unless LAST, more may follow, and the sign must be beyond
   doubt.  Text that GNU basenc decodes without -i has none that is a reason to
   refuse it.  */
struct sign recognise (struct stream const *, struct span head, bool last,
                       struct encoding const *, bool skips_colons);

#endif
