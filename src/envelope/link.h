/* Read the one-line envelopes: data URIs, credentials and links.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_LINK_H
#define BASENC_ENVELOPE_LINK_H

#include "envelope/envelope.h"

struct stage *link_reader_new (struct stream *, struct envelope const *,
                               struct reading const *);

/* If TEXT starts with the prefix of ENVELOPE, return the end of that prefix;
   otherwise null.  LAST says that nothing follows TEXT.  */
char const *link_skip_prefix (struct envelope const *envelope,
                              struct span text, bool last);

#endif
