/* Read and write descriptors, whether or not they block.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_DESCRIPTOR_H
#define BASENC_IO_DESCRIPTOR_H

#include "idx.h"

/* Wait for input, and read at most SIZE bytes of it.  Return their number,
   which is 0 at the end of the file, or -1 with errno set.  */
idx_t read_some (int fd, char *buffer, idx_t size);

/* Write the SIZE bytes at DATA, and return how many were written.  If that is
   less than SIZE, errno says why.  */
idx_t write_all (int fd, char const *data, idx_t size);

/* Wait until a line can be written to FD without blocking.  */
void await_room (int fd);

/* Like openat, for reading.  NAME was seen to be a file or a directory, but
   may have been replaced since, so follow no symbolic link and do not block on
   a FIFO.  If another process, such as a file server, holds a lease on the
   file (see F_SETLEASE), wait for it to give that up.  The result is never
   0, 1 or 2, even if one of those is closed.  */
int open_to_read (int directory, char const *name, int flags);

#endif
