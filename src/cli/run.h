/* Convert each input in turn, and say what went wrong.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_RUN_H
#define BASENC_CLI_RUN_H

#include "cli/options.h"

/* Return whether all went well.  A process may call this once.  */
bool run_options (struct options const *, struct kernel const *);

#endif
