/* Read the command line.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_OPTIONS_H
#define BASENC_CLI_OPTIONS_H

#include <string.h>

#include "pipeline.h"

struct options
{
  struct job job;
  char const *const *inputs; /* One or more names, and then a null.  */
  char const *output;        /* The file of -o; null for standard output.  */
};

static inline bool
names_standard_stream (char const *name)
{
  return strcmp (name, "-") == 0;
}

/* Return what the command line asks for.  After a usage error, or an option
   such as --help that only prints, exit instead.  ARGV is overwritten.  */
struct options parse_options (int argc, char **argv);

#endif
