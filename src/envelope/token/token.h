/* The envelopes that take one line: credentials, links, digests and JWTs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_TOKEN_H
#define BASENC_ENVELOPE_TOKEN_TOKEN_H

#include "envelope/envelope.h"

/* Return the size of the prefix of ENVELOPE that TEXT starts with, or 0.
   LAST says that nothing follows TEXT.  */
idx_t prefix_size (struct envelope const *envelope, struct span text,
                   bool last);

/* Skip the white space that comes next in the piece IN, and if QUOTES, those
   too.  Return whether any prefix that follows has all arrived.  */
bool prefix_approach (struct piece *in, struct stream *, bool quotes);

/* Return the bytes in a digest by the hash function NAME, or 0 if unknown.  */
int digest_size (struct span name);

/* Make a stage that writes each value only if its size suits LABEL.  */
filter_maker digest_filter_new;

writer_maker digest_writer_new;

/* Make a stage for the decoded text of a download link.  */
filter_maker download_link_filter_new;

reader_maker jwt_reader_new;

/* Does LINE look like a token, with or without its scheme?  */
bool jwt_starts (struct envelope const *, struct span line);

reader_maker token_reader_new;

#endif
