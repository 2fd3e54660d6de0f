/* Read the one-line envelopes: data URIs, credentials and links.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_LINK_H
#define BASENC_ENVELOPE_LINK_H

#include "envelope/envelope.h"

struct stage *link_reader_new (struct stream *, struct envelope const *,
                               struct reading const *);

/* Return the size of the prefix of ENVELOPE that TEXT starts with, or 0.
   LAST says that nothing follows TEXT.  */
idx_t link_prefix_size (struct envelope const *envelope, struct span text,
                        bool last);

#endif
