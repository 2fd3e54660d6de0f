/* A sink that is written to a descriptor.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_OUTLET_H
#define BASENC_IO_OUTLET_H

#include <stdint.h>
#include <sys/stat.h>

#include "io/preallocate.h"
#include "stream/sink.h"

/* The tests make this tiny.  */
#ifndef PUMP_UNIT
#  define PUMP_UNIT 1024
#endif

enum
{
  /* Large enough to hide the cost of a system call, and small enough that
     input and output together stay in the second-level cache.  */
  FILE_LEVEL = 128 * PUMP_UNIT
};

struct outlet
{
  struct sink sink;
  int fd;
  struct stat status; /* Zero if that is not known.  */
  int64_t written;
  struct preallocation preallocation;
  bool asked_for_room; /* In a pipe.  */
  bool mid_line;       /* What has been written ends inside a line.  */
  int error;           /* A value of errno, or 0.  */
};

/* The memory belongs to OWNER.  */
void outlet_init (struct outlet *, struct stream *owner, int fd);

/* Write the SIZE bytes at DATA, unless a write has failed.  */
void outlet_write (struct outlet *, char const *data, idx_t size);

/* Write out what is in the sink.  */
void outlet_flush (struct outlet *);

#endif
