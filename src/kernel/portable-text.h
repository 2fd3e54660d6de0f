/* Work on lines and escapes in plain C.  The vector kernels use these too, for
   text that is shorter than a block.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_PORTABLE_TEXT_H
#define BASENC_KERNEL_PORTABLE_TEXT_H

#include "kernel/kernel.h"

line_finder portable_find_line;
end_finder portable_find_ends;
byte_counter portable_count_byte;
needle_finder portable_find_needle;
escaper portable_escape;
unescaper portable_unescape;
void portable_prepare_escape (struct escapes *);

/* Room for the text of one call of 'escape', before it is broken into lines.
   The search for the start of an escape looks back, so zeros come first.  */
typedef char escaped_buffer[3 * ESCAPE_MAX + 3 * KERNEL_SLACK];

static inline char *
escaped_text_in (escaped_buffer buffer)
{
  return (char *) memset (buffer, 0, 64) + 64;
}

#endif
