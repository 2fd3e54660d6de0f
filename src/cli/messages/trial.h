/* Find out whether another job would decode the input.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_TRIAL_H
#define BASENC_CLI_MESSAGES_TRIAL_H

#include "io/rereader.h"
#include "pipeline.h"

/* A change of options is a set of these.  */
enum
{
  LINES = 1 << 0,
  FORGIVING = 1 << 1,
  LIST = 1 << 2,
  OTHER_CASE = 1 << 3,
  OTHER_PADDING = 1 << 4,
  OTHER_EOL = 1 << 5,
  OTHER_BASE64 = 1 << 6,
  NOT_STRICT = 1 << 7,
  SHALLOW = 1 << 8,
  FIRST = 1 << 9 /* --select=1 */
};

struct job change_job (struct job, int change);

enum trial
{
  TRIAL_FAILED,
  TRIAL_WARNED,
  TRIAL_UNFINISHED, /* Clean so far, but it needs input that may yet come.  */
  TRIAL_CLEAN
};

/* Run JOB on the input, and drop the result.  */
enum trial try_job (struct job job, struct kernel const *,
                    struct rereader const *input);

#endif
