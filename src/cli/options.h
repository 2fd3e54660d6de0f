/* Read the command line.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_OPTIONS_H
#define BASENC_CLI_OPTIONS_H

#include "pipeline.h"

struct options
{
  struct job job;
  char const *input;  /* Null for standard input.  */
  char const *output; /* Null for standard output.  */
};

/* Exit after a usage error, or after an option that only prints.  */
struct options parse_options (int argc, char **argv);

#endif
