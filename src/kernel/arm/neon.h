/* The NEON kernel.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_ARM_NEON_H
#define BASENC_KERNEL_ARM_NEON_H

#include <stdint.h>

#include "kernel/kernel.h"

extern struct kernel const neon_kernel;

void neon_prepare_writer (struct writer *);
char *neon_encode (struct writer *, uint8_t const *in, idx_t size, char *out);
char const *neon_find_line (struct byte_set const *, char const *p,
                            char const *end);
idx_t neon_find_ends (char byte, char const *text, idx_t size, uint16_t *ends);
char const *neon_find_needle (struct needle_set const *, char const *p,
                              char const *end, idx_t *lfs);
char *neon_escape (struct escapes *, char const *in, idx_t size, char *out);
struct unescaped neon_unescape (struct escapes const *, char const *in,
                                idx_t size, char *out);

#endif
