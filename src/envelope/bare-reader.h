/* Make one payload of data that has no envelope, for --to=pem.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_BARE_READER_H
#define BASENC_ENVELOPE_BARE_READER_H

#include "envelope/payload/choice.h"

/* Return a reader that feeds all its input to DECODER, which must write to the
   sink of PAYLOADS.  */
struct stage *bare_reader_new (struct payloads *payloads,
                               struct stage *decoder);

#endif
