/* Find out whether another job would decode the input.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_TRIAL_H
#define BASENC_CLI_TRIAL_H

#include "io/recall.h"
#include "pipeline.h"

/* From worst to best.  */
enum trial
{
  TRIAL_FAILED,
  TRIAL_WARNED,
  TRIAL_UNFINISHED, /* Clean so far, but it needs input that may yet come.  */
  TRIAL_CLEAN
};

/* Run JOB on the input, and drop the result.  */
enum trial try_job (struct job const *job, struct kernel const *,
                    struct recall const *input);

#endif
