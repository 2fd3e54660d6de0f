/* What a reader knows of a payload when it begins.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_PAYLOAD_H
#define BASENC_ENVELOPE_PAYLOAD_PAYLOAD_H

#include <stdint.h>

#include "stream/text.h"

/* When a payload is wanted although none is named.  */
enum rank
{
  RANK_MINOR,     /* Never.  */
  RANK_BODY,      /* When one is to be written.  */
  RANK_COMPANION, /* When all are to be unpacked.  */
  RANK_ATTACHMENT /* In both cases.  */
};

struct payload
{
  struct span label; /* A PEM label or a media type.  */
  struct span name;
  char const *extension; /* If LABEL is no media type; or null.  */
  enum rank rank;
  bool undecodable; /* Listed without a size.  */
  bool embedded;    /* It is an image that the text of a mail shows.  */

  /* In mail, the message that it is stored in; otherwise 0 and null.  */
  int64_t message;
  struct summary *summary; /* Only if a column shows a header.  */
};

/* Return an attachment that has this LABEL and no name.  */
static inline struct payload
payload_labelled (struct span label)
{
  return (struct payload){ .label = label,
                           .name = span_of (""),
                           .rank = RANK_ATTACHMENT };
}

static inline char const *
payload_role (struct payload const *payload)
{
  return payload->rank <= RANK_BODY ? "body"
         : payload->embedded        ? "embedded"
                                    : "attachment";
}

#endif
