/* Read PEM (RFC 7468 and RFC 1421) and OpenPGP armour.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PEM_H
#define BASENC_ENVELOPE_PEM_H

#include "envelope/envelope.h"

#define PEM_DASHES "-----"
#define PEM_BEGIN PEM_DASHES "BEGIN "
#define PEM_END PEM_DASHES "END "

struct stage *pem_reader_new (struct stream *, struct envelope const *,
                              struct reading const *);

#endif
