/* Tell files apart by their bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_CONTENTS_H
#define BASENC_IO_FILES_CONTENTS_H

#include <stdint.h>

#include "stream/text.h"

/* Store at HEX the first DIGITS hexadecimal digits of a SHA-256, and a null.
   It is that of the bytes of the file FD, unless that is -1, followed by REST.
   On failure return false, with errno set.  */
bool contents_digest (int fd, struct span rest, char *hex, int digits);

enum comparison
{
  CONTENTS_SAME,
  CONTENTS_DIFFER, /* Also if it is no regular file, but a link or the like. */
  CONTENTS_ABSENT,
  CONTENTS_UNREADABLE /* errno says why.  */
};

/* Compare the file PATH with the SIZE bytes of the file FD.  */
enum comparison contents_compare (int fd, int64_t size, char const *path);

#endif
