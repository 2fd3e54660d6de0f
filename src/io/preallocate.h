/* Allocate a file's blocks just before they are written, where that is faster.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_PREALLOCATE_H
#define BASENC_IO_PREALLOCATE_H

#include <sys/types.h>

#include "idx.h"

/* The state for one output.  It starts as all zeros.  */
struct preallocation
{
  bool stopped;
  off_t region; /* The offset of the region that was prepared last.  */
};

/* WRITTEN bytes have gone to the regular file FD, and SIZE more are about to.
   Allocate space for those if that is safe and faster.  This changes neither
   the file's size nor its bytes, there is nothing to undo, and failure does no
   harm.  */
void preallocate (struct preallocation *, int fd, off_t written, idx_t size);

#endif
