/* Read a JSON Web Token (RFC 7519), without verifying it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_JWT_H
#define BASENC_ENVELOPE_TOKEN_JWT_H

#include "envelope/envelope.h"

struct stage *jwt_reader_new (struct stream *, struct envelope const *,
                              struct reading const *);

/* Does LINE look like a token, with or without its scheme?  */
bool jwt_starts (struct span line);

#endif
