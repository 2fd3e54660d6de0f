/* Convert each input in turn, and say what went wrong.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_RUN_H
#define BASENC_CLI_RUN_H

#include "cli/options.h"

/* Do what the options ask, and return whether all went well.  This keeps its
   state in static memory, so a process may call it only once.  */
bool run_options (struct options const *, struct kernel const *);

#endif
