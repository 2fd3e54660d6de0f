/* The output of --help, --version and --kernels.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_HELP_H
#define BASENC_CLI_HELP_H

void print_help (void);
void print_version (void);
void print_kernels (void);

#endif
