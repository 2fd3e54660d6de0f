/* Read whichever kind of envelope the input turns out to be.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_AUTO_H
#define BASENC_ENVELOPE_AUTO_H

#include "envelope/envelope.h"

struct stage *auto_reader_new (struct stream *, struct envelope const *,
                               struct reading const *);

#endif
