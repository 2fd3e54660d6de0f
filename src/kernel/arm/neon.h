/* The NEON kernel.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_ARM_NEON_H
#define BASENC_KERNEL_ARM_NEON_H

#include "kernel/kernel.h"

extern struct kernel const neon_kernel;

char *neon_encode (struct writer *, uint8_t const *in, idx_t size, char *out);
char const *neon_find_line (struct byte_set const *, char const *p,
                            char const *end);

#endif
