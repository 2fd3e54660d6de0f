/* Find out whether another job would decode the input.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_TRIAL_H
#define BASENC_CLI_MESSAGES_TRIAL_H

#include "io/rereader.h"
#include "pipeline.h"

/* Changes that a hint might suggest making to the command line.  They can be
   combined with '|'.  */
enum
{
  LINES = 1 << 0,         /* Add --lines.  */
  FORGIVING = 1 << 1,     /* Add --forgiving.  */
  LIST = 1 << 2,          /* Use --list in place of any choice of payloads.  */
  OTHER_CASE = 1 << 3,    /* Add or remove --lower.  */
  OTHER_PADDING = 1 << 4, /* Add or remove --no-padding.  */
  OTHER_EOL = 1 << 5,     /* Add or remove --crlf.  */
  OTHER_BASE64 = 1 << 6,  /* Swap --base64 and --base64url.  */
  NOT_STRICT = 1 << 7,    /* Remove --strict.  */
  SHALLOW = 1 << 8,       /* Add --shallow.  */
  FIRST = 1 << 9          /* Use --select=1 in place of any choice.  */
};

/* Return the job as it would be after CHANGE, a set of the flags above.  */
struct job change_job (struct job, int change);

enum trial
{
  TRIAL_FAILED,
  TRIAL_WARNED,

  /* There is no error or warning so far, but the input cannot end here, and
     more of it may yet come.  */
  TRIAL_UNFINISHED,

  TRIAL_CLEAN
};

/* Run JOB on INPUT without writing or printing anything, and return how it
   went.  A job whose options conflict fails.  */
enum trial try_job (struct job job, struct kernel const *,
                    struct rereader const *input);

#endif
