/* Find the kernels that this CPU can run.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_DISPATCH_H
#define BASENC_KERNEL_DISPATCH_H

#include "kernel/kernel.h"

/* Return the kernel of rank RANK among those that this CPU can run, counting
   from 0 for the best, or null if there are not so many.  */
struct kernel const *kernel_ranked (int rank);

/* Return the kernel called NAME, or null if this CPU cannot run one.  */
struct kernel const *kernel_named (char const *name);

#endif
