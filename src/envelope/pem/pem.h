/* Read PEM (RFC 7468 and RFC 1421), OpenPGP armour and SSH keys (RFC 4716).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PEM_PEM_H
#define BASENC_ENVELOPE_PEM_PEM_H

#include "envelope/envelope.h"

struct stage *pem_reader_new (struct stream *, struct envelope const *,
                              struct reading const *);

#endif
