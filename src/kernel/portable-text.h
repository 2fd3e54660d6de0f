/* Work on lines and escapes in plain C.  The vector kernels use these too, for
   text that is shorter than a block.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_PORTABLE_TEXT_H
#define BASENC_KERNEL_PORTABLE_TEXT_H

#include "kernel/kernel.h"

line_finder portable_find_line;
end_finder portable_find_ends;
needle_finder portable_find_needle;
escaper portable_escape;
unescaper portable_unescape;
void portable_prepare_escape (struct escapes *);

#endif
