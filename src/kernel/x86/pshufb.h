/* The AVX2 kernel.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_X86_PSHUFB_H
#define BASENC_KERNEL_X86_PSHUFB_H

#include "kernel/kernel.h"

extern struct kernel const avx2_kernel;

void avx2_prepare_writer (struct writer *);
char *avx2_encode (struct writer *, uint8_t const *in, idx_t size, char *out);
char const *avx2_find_line (struct byte_set const *, char const *p,
                            char const *end);
idx_t avx2_find_ends (char byte, char const *text, idx_t size, uint16_t *ends);
char const *avx2_find_mark (struct mark_set const *, char const *p,
                            char const *end, idx_t *lfs);
char *avx2_escape (struct escapes *, char const *in, idx_t size, char *out);
struct unescaped avx2_unescape (struct escapes const *, char const *in,
                                idx_t size, char *out);

#endif
