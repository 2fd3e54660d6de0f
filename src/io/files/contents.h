/* Tell files apart by their bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_CONTENTS_H
#define BASENC_IO_FILES_CONTENTS_H

#include <stdint.h>

/* Store at HEX the first DIGITS hexadecimal digits of the SHA-256 of the file
   FD, and a NUL.  On failure return false, with errno set.  */
bool contents_digest (int fd, char *hex, int digits);

enum comparison
{
  CONTENTS_SAME,
  CONTENTS_DIFFER,    /* Or it is not a regular file.  */
  CONTENTS_ABSENT,    /* No file has that name.  */
  CONTENTS_UNREADABLE /* errno says why.  */
};

/* Compare the file PATH with the SIZE bytes of the file FD.  */
enum comparison contents_compare (int fd, int64_t size, char const *path);

#endif
