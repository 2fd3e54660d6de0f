/* Read and write descriptors, whether or not they block.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_DESCRIPTOR_H
#define BASENC_IO_DESCRIPTOR_H

#include "idx.h"

/* Wait for input, and read at most SIZE bytes of it.  Return their number,
   which is 0 at the end of the file, or -1 with errno set.  */
idx_t read_some (int fd, char *buffer, idx_t size);

/* Write SIZE bytes, and return their number; or less, with errno set.  */
idx_t write_all (int fd, char const *data, idx_t size);

/* Wait until a line can be written to FD without blocking.  */
void await_room (int fd);

/* Like openat, to read a NAME that should be a file or a directory but may
   have become something else.  It follows no link and does not wait for a
   FIFO, but does wait for another process to give up a lease.  */
int open_to_read (int directory, char const *name, int flags);

#endif
