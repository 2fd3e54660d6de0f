/* The AVX-512 kernel.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_X86_AVX512_H
#define BASENC_KERNEL_X86_AVX512_H

#include "kernel/kernel.h"

block_encoder avx512_encode;
line_finder avx512_find_line;
end_finder avx512_find_ends;
byte_counter avx512_count_byte;
needle_finder avx512_find_needle;
escaper avx512_escape;
unescaper avx512_unescape;

#endif
