/* Read PEM (RFC 7468 and RFC 1421), OpenPGP armour and SSH keys (RFC 4716).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PEM_PEM_H
#define BASENC_ENVELOPE_PEM_PEM_H

#include "envelope/envelope.h"

reader_maker pem_reader_new;

#endif
