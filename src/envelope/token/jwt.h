/* Read a JSON Web Token (RFC 7519), without verifying it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_JWT_H
#define BASENC_ENVELOPE_TOKEN_JWT_H

#include "envelope/envelope.h"

reader_maker jwt_reader_new;

/* Does LINE look like a token, with or without its scheme?  */
bool jwt_starts (struct envelope const *, struct span line);

#endif
