/* The kernel in plain C.  The others use it near the end of their input.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_PORTABLE_H
#define BASENC_KERNEL_PORTABLE_H

#include "kernel/kernel.h"

char const *portable_find_line (struct byte_set const *, char const *p,
                                char const *end);

#endif
