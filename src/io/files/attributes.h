/* Make a new file like another, such as the one that it replaces.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_ATTRIBUTES_H
#define BASENC_IO_FILES_ATTRIBUTES_H

#include <sys/stat.h>

/* Give FD the owner, group, permissions and extended attributes of the file
   NAME, whose status is STATUS.  If the owner or the group cannot be kept,
   drop the rights that the new one would gain, such as set-user-ID.  Return
   false if the permissions or extended attributes cannot be set.  */
bool copy_attributes (char const *name, struct stat const *status, int fd);

/* Give FD the permissions of the file MODEL, and return whether it has them.
   NAME is a name in their directory.  */
bool copy_permissions (char const *name, int model, int fd);

#endif
