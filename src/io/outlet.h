/* A sink that is written to a descriptor.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_OUTLET_H
#define BASENC_IO_OUTLET_H

#include <stdint.h>
#include <sys/stat.h>

#include "envelope/formats/secrets.h"
#include "stream/sink.h"

/* The unit of the sizes of reads and writes.  Some tests are built with a tiny
   one, so that small inputs reach the code that is meant for long ones.  */
#ifndef PUMP_UNIT
#  define PUMP_UNIT 1024
#endif

enum
{
  /* The sink is written to a file once it holds this many bytes.  That is
     enough to hide the cost of a system call, and few enough that input and
     output together stay in the second-level cache.  */
  FILE_LEVEL = 128 * PUMP_UNIT
};

struct outlet
{
  struct sink sink;
  int fd;
  struct stat status;     /* All zeros if fstat failed.  */
  int64_t written;        /* The number of bytes written so far.  */
  bool tried_larger_pipe; /* Enlarging the pipe has been tried.  */
  bool mid_line;          /* What has been written ends inside a line.  */
  int error;              /* The errno of the first failed write, or 0.  */

  struct secrecy *secrecy; /* Is shown what is written, unless it is null.  */
};

/* Set up an outlet for FD, whose buffer lasts as long as the stream OWNER.  */
void outlet_init (struct outlet *, struct stream *owner, int fd);

/* Write the SIZE bytes at DATA straight to the descriptor, bypassing the sink.
   Do nothing if an earlier write has failed.  */
void outlet_write (struct outlet *, char const *data, idx_t size);

/* Write out what is in the sink.  */
void outlet_flush (struct outlet *);

#endif
