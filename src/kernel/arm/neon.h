/* The NEON kernel.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_ARM_NEON_H
#define BASENC_KERNEL_ARM_NEON_H

#include "kernel/kernel.h"

void neon_prepare_writer (struct writer *);
block_encoder neon_encode;
line_finder neon_find_line;
end_finder neon_find_ends;
byte_counter neon_count_byte;
needle_finder neon_find_needle;
escaper neon_escape;
unescaper neon_unescape;

#endif
