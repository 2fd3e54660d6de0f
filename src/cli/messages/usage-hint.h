/* Help with a command line whose intent is plain.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_USAGE_HINT_H
#define BASENC_CLI_MESSAGES_USAGE_HINT_H

#include "pipeline.h"

/* Say what to use for ARGUMENT, an option that getopt_long has refused, or for
   its LETTER if that is not 0.  */
void hint_option_meant (char const *argument, int letter);

/* Say what to use for ARGUMENT, which --to has refused.  */
void hint_to_meant (char const *argument);

/* JOB names no encoding.  Give advice if it is to decode, or if one of its
   OPERANDS, which end with a null, is an encoding without its dashes.  */
void hint_no_encoding (struct job const *, char const *const *operands);

/* Give advice if OPERAND, which is no file, is probably the text for JOB.  */
void hint_operand (char const *operand, struct job const *,
                   struct kernel const *);

#endif
