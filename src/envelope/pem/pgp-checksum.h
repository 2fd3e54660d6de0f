/* OpenPGP's checksum (RFC 9580 section 6.1), for the readers that need one.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PEM_PGP_CHECKSUM_H
#define BASENC_ENVELOPE_PEM_PGP_CHECKSUM_H

#include "codec/codec.h"

/* Return a stage that encodes the body of OpenPGP armour in FORMAT.  */
struct stage *armour_encoder_new (struct stream *, struct format const *,
                                  struct sink *);

#endif
