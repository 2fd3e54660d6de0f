/* How the one-line envelopes start.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_PREFIX_H
#define BASENC_ENVELOPE_TOKEN_PREFIX_H

#include "envelope/envelope.h"

/* Return the size of the prefix of ENVELOPE that TEXT starts with, or 0.
   LAST says that nothing follows TEXT.  */
idx_t prefix_size (struct envelope const *envelope, struct span text,
                   bool last);

/* Skip the white space that comes next in the piece IN, and if QUOTES, those
   too.  Return whether any prefix that follows has all arrived.  */
bool prefix_approach (struct piece *in, struct stream *, bool quotes);

#endif
