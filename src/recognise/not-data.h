/* Recognise text that is not data: envelopes, labels, checksums and dumps.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_NOT_DATA_H
#define BASENC_RECOGNISE_NOT_DATA_H

#include "codec/codec.h"
#include "recognise/sign.h"

enum
{
  /* The head of a value is at most this many bytes at its start, and only the
     head is examined.  It is long enough to hold the second offset of a dump
     by xxd -c256.  */
  HEAD_SIZE = 1024
};

/* Return the sign of what HEAD, the start of a value, looks like.  Its kind is
   SIGN_NONE if HEAD looks like data in ENCODING.  SKIPS_COLONS says that the
   decoder takes "68: 69" for hexadecimal.  Unless LAST, more text may follow,
   and a sign is returned only if it is already beyond doubt.

   Text that GNU basenc decodes without -i must not be refused, so it never
   gets a sign that leads to a refusal.  */
struct sign recognise (struct stream const *, struct span head, bool last,
                       struct encoding const *, bool skips_colons);

#endif
