/* Make a new file like the one that it replaces.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_ATTRIBUTES_H
#define BASENC_IO_FILES_ATTRIBUTES_H

#include <sys/stat.h>

/* Give FD the owner, permissions and extended attributes of the file NAME,
   whose status is STATUS, as far as is allowed, and without passing its rights
   to another owner or group.  Return false if the file system refuses.  */
bool copy_attributes (char const *name, struct stat const *status, int fd);

#endif
