/* The AVX-512 kernel.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_X86_AVX512_H
#define BASENC_KERNEL_X86_AVX512_H

#include <stdint.h>

#include "kernel/kernel.h"

extern struct kernel const avx512_kernel;

char *avx512_encode (struct writer *, uint8_t const *in, idx_t size,
                     char *out);
char const *avx512_find_line (struct byte_set const *, char const *p,
                              char const *end);
idx_t avx512_find_ends (char byte, char const *text, idx_t size,
                        uint16_t *ends);
char const *avx512_find_needle (struct needle_set const *, char const *p,
                                char const *end, idx_t *lfs);
char *avx512_escape (struct escapes *, char const *in, idx_t size, char *out);
struct unescaped avx512_unescape (struct escapes const *, char const *in,
                                  idx_t size, char *out);

#endif
