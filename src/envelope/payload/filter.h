/* Match payloads against the words and patterns that choose them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_FILTER_H
#define BASENC_ENVELOPE_PAYLOAD_FILTER_H

#include "envelope/payload/payload.h"
#include "stream/stream.h"

struct patterns
{
  char const **words;
  idx_t count;
};

/* A payload, as patterns see it.  */
struct candidate
{
  struct payload const *payload;
  int64_t number;
  struct span file; /* Another name that it goes by, or an empty one.  */
  struct buffer *scratch;
};

/* Is WHICH its number, or does it match its label or name?  */
bool candidate_is (struct candidate const *, char const *which);

/* Does one of PATTERNS say that, or name its role?  */
bool candidate_is_among (struct candidate const *, struct patterns);

#endif
