/* Refuse options that cannot be honoured together.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_CONFLICTS_H
#define BASENC_CLI_CONFLICTS_H

#include "pipeline.h"

/* Exit with a usage error unless JOB can be done.  */
void refuse_conflicts (struct job const *job);

#endif
