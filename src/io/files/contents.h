/* Tell files apart by their bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_CONTENTS_H
#define BASENC_IO_FILES_CONTENTS_H

#include <stdint.h>

/* Store at HEX the first DIGITS hexadecimal digits of the SHA-256 of the file
   FD, and a null.  On failure return false, with errno set.  */
bool contents_digest (int fd, char *hex, int digits);

/* Is PATH a regular file, and no link to one, with the same SIZE bytes as FD?
 */
bool contents_equal (int fd, int64_t size, char const *path);

#endif
