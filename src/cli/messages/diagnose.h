/* Say where and why input was refused.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_DIAGNOSE_H
#define BASENC_CLI_MESSAGES_DIAGNOSE_H

#include "pipeline.h"
#include "envelope/formats/formats.h"

void diagnose (struct fault const *, enum severity, struct job const *);

/* Say that COUNT files were not text, of which the FIRST has that FORMAT, or
   none that is known.  */
void warn_of_unread (int64_t count, char const *first,
                     struct file_format const *format);

/* What text with this sign is called, and what to do about it.  There is no
   advice for an envelope.  */
char const *sign_noun (struct sign);
char const *sign_advice (struct sign, struct job const *);

#endif
