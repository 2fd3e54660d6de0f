/* Work on lines and escapes in plain C.  The vector kernels use these too, for
   text that is shorter than a block.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_PORTABLE_TEXT_H
#define BASENC_KERNEL_PORTABLE_TEXT_H

#include <stdint.h>

#include "kernel/kernel.h"

char const *portable_find_line (struct byte_set const *, char const *p,
                                char const *end);
idx_t portable_find_ends (char byte, char const *text, idx_t size,
                          uint16_t *ends);
char const *portable_find_needle (struct needle_set const *, char const *p,
                                  char const *end, idx_t *lfs);
char *portable_escape (struct escapes *, char const *in, idx_t size,
                       char *out);
struct unescaped portable_unescape (struct escapes const *, char const *in,
                                    idx_t size, char *out);
void portable_prepare_escape (struct escapes *);

#endif
