/* Go through the input again, after a fault, without waiting for more.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_REREADER_H
#define BASENC_IO_REREADER_H

#include <stdint.h>
#include <sys/types.h>

#include "stream/stage.h"

/* Hints try other options on the input, and so need it again.  A regular file
   is read again, and of any other input a copy is kept.  */
struct rereader
{
  int fd;

  /* The offset at which the input starts in a regular file, or -1 if it is not
     one.  For a file this is 0 until rereader_catch_up has worked it out.  */
  off_t start;

  struct buffer *kept; /* The copy, if START is -1.  */
  int64_t size;        /* The number of bytes of input so far.  */
  bool ended;          /* No more input follows those.  */
  bool caught_up;      /* rereader_catch_up has succeeded.  */
};

/* Start before the first read of FD, which is a regular file if IS_FILE.  */
void rereader_init (struct rereader *, struct stream *, int fd, bool is_file);

/* Note that a read has given the SIZE bytes at DATA.  A SIZE of 0 means the
   end of the input.  */
void rereader_add (struct rereader *, char const *data, idx_t size);

/* Add any further input that can be had without waiting.  Call this after
   the last read, and before the functions below.  Return false if the input
   cannot be gone through again, as when too much of it has been read.  */
bool rereader_catch_up (struct rereader *);

/* If BYTE is the last byte of the input so far, ignoring white space, store a
   rereader for the input before that byte in *SHORTER, and return true.  */
bool rereader_without_last (struct rereader const *, char byte,
                            struct rereader *shorter);

/* Feed the input to the stage, without telling it that the input has ended.
   Return false if the stage refuses or a read fails.  */
bool rereader_feed (struct rereader const *, struct stage *);

#endif
