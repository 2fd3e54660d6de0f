/* Say where and why input was refused.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_DIAGNOSE_H
#define BASENC_CLI_MESSAGES_DIAGNOSE_H

#include "pipeline.h"

void diagnose (struct fault const *, enum severity, struct job const *);

/* What text with this sign is called, and what to do about it.  There is no
   advice for an envelope.  */
char const *sign_noun (struct sign);
char const *sign_advice (struct sign, struct job const *);

#endif
