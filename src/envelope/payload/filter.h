/* Match payloads against the words and patterns that choose them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_FILTER_H
#define BASENC_ENVELOPE_PAYLOAD_FILTER_H

#include <stdint.h>

#include "envelope/payload/payload.h"
#include "stream/stream.h"

/* The arguments of every --include, or of every --exclude.  */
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

  /* The name that -E would save it under, or empty.  */
  struct span saved_name;

  struct buffer *scratch;
};

/* Is WHICH the candidate's number, or does it match its label, one of its
   names or the media type of its format?  WHICH is an argument of --select,
   --include or --exclude.  */
bool candidate_is (struct candidate const *, char const *which);

/* Does one of the patterns match in that way, or name the candidate's
   role?  */
bool candidate_is_among (struct candidate const *, struct patterns);

/* Could a payload's format make WHICH, or one of the PATTERNS, match it?  */
bool pattern_may_match_format (char const *which);
bool patterns_may_match_format (struct patterns);

#endif
