/* The output of --help, --version and --kernels.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_HELP_H
#define BASENC_CLI_HELP_H

/* NEEDS_ENCODING says that the name of the program implies no encoding.  */
void print_help (bool needs_encoding);
void print_version (void);
void print_kernels (void);

#endif
