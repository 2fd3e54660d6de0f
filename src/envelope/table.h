/* The envelopes, as data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_TABLE_H
#define BASENC_ENVELOPE_TABLE_H

#include "envelope/envelope.h"

extern struct envelope const envelopes[ENVELOPE_COUNT];

/* Can LABEL be written in ENVELOPE without breaking its syntax?  ENVELOPE must
   be of a kind that has a label.  */
bool label_is_safe (struct envelope const *envelope, char const *label);

#endif
