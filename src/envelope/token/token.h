/* The envelopes that take one line: credentials, links, digests and JWTs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_TOKEN_H
#define BASENC_ENVELOPE_TOKEN_TOKEN_H

#include "envelope/envelope.h"

/* Return the size of the prefix of ENVELOPE that TEXT starts with, or 0.
   LAST says that nothing follows TEXT.  */
idx_t prefix_size (struct envelope const *envelope, struct span text,
                   bool last);

/* Skip the white space that comes next in IN, and also any quotes if QUOTES.
   Return whether enough has arrived to tell if a prefix follows.  */
bool skip_to_prefix (struct piece *in, struct stream *, bool quotes);

/* Return the size in bytes of a digest made by the hash function NAME, or 0 if
   that is unknown.  */
int digest_size (struct span name);

/* Make a stage that passes on a decoded digest, or refuses it if its size is
   wrong for the hash function that LABEL names.  */
filter_maker digest_filter_new;

/* Make a stage that checks and removes the texts around the decoded URL of a
   download link, such as "AA" and "ZZ" for thunder://.  */
filter_maker download_link_filter_new;

/* Does LINE look like a JWT, with or without "Bearer " before it?  */
bool jwt_starts (struct envelope const *, struct span line);

#endif
