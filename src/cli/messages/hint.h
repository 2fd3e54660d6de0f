/* Suggest a way out, from the input that has already been read.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_HINT_H
#define BASENC_CLI_MESSAGES_HINT_H

#include "io/rereader.h"
#include "pipeline.h"

/* The stream's fault has stopped the job and has been reported.  Print a hint
   if a remedy can be found.  HEAD is the start of the value at fault.  */
void hint (struct stream const *, struct job const *, struct span head,
           struct rereader *input);

/* Likewise for DAMAGE to a payload, which the job has outlasted.  The hint is
   the one that the job would get if it wanted that payload alone.  */
void hint_damage (struct stream const *, struct fault const *damage,
                  struct job const *, struct span head,
                  struct rereader *input);

/* Print the hint for FAULT_ONLY_BODIES, which needs no input.  */
void hint_only_bodies (void);

#endif
