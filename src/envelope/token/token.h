/* Read the one-line envelopes: data URIs, credentials, links and digests.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_TOKEN_H
#define BASENC_ENVELOPE_TOKEN_TOKEN_H

#include "envelope/envelope.h"

struct stage *link_reader_new (struct stream *, struct envelope const *,
                               struct reading const *);

#endif
