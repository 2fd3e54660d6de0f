/* Read the one-line envelopes: data URIs, credentials, links and digests.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TOKEN_TOKEN_H
#define BASENC_ENVELOPE_TOKEN_TOKEN_H

#include "envelope/envelope.h"

reader_maker token_reader_new;

#endif
