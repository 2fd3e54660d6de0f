/* Move the bytes of one descriptor through a pipeline to another.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_PUMP_H
#define BASENC_IO_PUMP_H

#include <sys/stat.h>

#include "io/recall.h"
#include "stream/sink.h"
#include "stream/stage.h"

/* The tests make this tiny.  */
#ifndef PUMP_UNIT
#  define PUMP_UNIT 1024
#endif

enum
{
  /* Large enough to hide the cost of a system call, and small enough that
     input and output together stay in the second-level cache.  A read is
     whole pages and whole blocks, which keeps the stores aligned.  */
  READ_SIZE = 120 * PUMP_UNIT,
  FILE_LEVEL = 128 * PUMP_UNIT
};

struct pump
{
  struct sink sink; /* The pipeline writes here.  */
  char *buffer;

  int out;
  struct stat out_status; /* Zero if that is not known.  */
  int64_t written;        /* Up to the end of any block that has failed.  */
  bool asked_for_room;    /* In a pipe.  */
  bool mid_line;          /* What has been written ends inside a line.  */
  int write_error;        /* A value of errno, or 0.  */

  /* The current input.  */
  int in;
  bool from_file;
  bool prompt;           /* Write out what there is before each read.  */
  struct recall *recall; /* Is told of each read, unless it is null.  */
  int read_error;
  struct relay *relay; /* While that has taken over.  */
};

/* The memory belongs to OWNER.  */
void pump_init (struct pump *, struct stream *owner, int out);

/* Start on the input IN, whose status is STATUS.  Return false if the output
   would be read again as input.  */
bool pump_connect (struct pump *, int in, struct stat const *status);

/* Feed all the input to PIPELINE.  Return false after an error above, or a
   fault of the stream.  */
bool pump_run (struct pump *, struct stage *pipeline);

/* Write the SIZE bytes at DATA, unless a write has failed.  */
void pump_write (struct pump *, char const *data, idx_t size);

/* Write out what is in the sink.  */
void pump_flush (struct pump *);

#endif
