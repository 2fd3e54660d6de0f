/* Suggest a way out, from the input that has already been read.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_HINT_H
#define BASENC_CLI_HINT_H

#include "pipeline.h"

/* Print a hint for the stream's fault, if there is one.  HEAD is the start of
   the input.  */
void hint (struct stream const *, struct job const *, struct span head);

/* If JOB ignores garbage and HEAD starts with a prefix that it is taking for
   data, print a warning and return true.  */
bool warn_of_prefix (struct job const *, struct span head);

#endif
