/* Read the command line.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_OPTIONS_H
#define BASENC_CLI_OPTIONS_H

#include "pipeline.h"

struct options
{
  struct job job;
  char const *const *inputs; /* At least one, and then a null.  */
  char const *output;        /* Null for standard output.  */
};

static inline bool
names_standard_stream (char const *name)
{
  return strcmp (name, "-") == 0;
}

/* Exit after a usage error, or after an option that only prints.  */
struct options parse_options (int argc, char **argv);

#endif
