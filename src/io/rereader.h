/* Go through the input again, after a fault, without waiting for more.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_REREADER_H
#define BASENC_IO_REREADER_H

#include <sys/types.h>

#include "stream/stage.h"

struct rereader
{
  int fd;
  off_t start;         /* In a regular file, which is read again; or -1.  */
  struct buffer *kept; /* A copy of any other input.  */
  int64_t size;        /* The bytes read so far.  */
  bool ended;
};

/* Start before the first read of FD, which is a regular file if IS_FILE.  */
void rereader_init (struct rereader *, struct stream *, int fd, bool is_file);

/* Note the SIZE bytes of a read.  0 is the end of the input.  */
void rereader_add (struct rereader *, char const *data, idx_t size);

/* Once, take in what else has arrived.  Return false if what was read before
   is too much to go through again.  */
bool rereader_catch_up (struct rereader *);

/* If the input so far ends with BYTE, but for white space, describe what comes
   before that in *SHORTER and return true.  */
bool rereader_without_last (struct rereader const *, char byte,
                            struct rereader *shorter);

/* Give STAGE the input, but not its end.  Return false on any failure.  */
bool rereader_feed (struct rereader const *, struct stage *);

#endif
