/* Help with a command line whose intent is plain.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_USAGE_HINT_H
#define BASENC_CLI_MESSAGES_USAGE_HINT_H

#include "pipeline.h"

/* Say what to use for ARGUMENT, an option that getopt_long has refused, or for
   its LETTER if that is not 0.  */
void hint_option_meant (char const *argument, int letter);

/* Give advice if JOB, which names no encoding, is to decode.  */
void hint_no_encoding (struct job const *);

/* Give advice if OPERAND, which is no file, is probably the text for JOB.  */
void hint_operand (char const *operand, struct job const *,
                   struct kernel const *);

#endif
