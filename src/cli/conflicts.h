/* Find options that cannot be honoured together.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_CONFLICTS_H
#define BASENC_CLI_CONFLICTS_H

#include "pipeline.h"

/* Return why JOB cannot be done, or null if it can.  The text lasts until the
   next call.  */
char const *find_conflict (struct job const *job);

#endif
