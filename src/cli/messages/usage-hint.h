/* Help with a command line whose intent is plain.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_USAGE_HINT_H
#define BASENC_CLI_MESSAGES_USAGE_HINT_H

#include <getopt.h>

#include "pipeline.h"

/* getopt_long has refused an option.  If it is clear what was meant, as with
   --hex or -h, name the right option.  LETTER is the refused short option, or
   is 0 if ARGUMENT is a refused long one.  */
void hint_option_meant (char const *argument, int letter);

/* Likewise for an ARGUMENT that --to has refused, as in --to=hex.  */
void hint_to_meant (char const *argument);

/* JOB names no encoding.  Give advice if it is to decode, or if one of its
   OPERANDS, which end with a null, is an encoding without its dashes.  */
void hint_no_encoding (struct job const *, char const *const *operands);

/* No file is named OPERAND.  If it is probably the very text that JOB was
   meant to convert, as in "basenc -d --base64 aGVsbG8=", say how to pipe it
   in.  */
void hint_operand (char const *operand, struct job const *,
                   struct kernel const *);

/* If ARGUMENT is one of the long OPTIONS with a single dash, as in "-decode",
   say so and return true.  */
bool hint_second_dash (char const *argument, struct option const *options);

#endif
