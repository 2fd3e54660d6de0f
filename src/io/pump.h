/* Move the bytes of one descriptor through a pipeline to another.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_PUMP_H
#define BASENC_IO_PUMP_H

#include <sys/stat.h>

#include "io/recall.h"
#include "stream/sink.h"
#include "stream/stage.h"

struct pump
{
  struct sink sink; /* The pipeline writes here.  */
  char *buffer;

  int out;
  struct stat out_status; /* Zero if that is not known.  */
  int64_t written;        /* In round amounts.  */
  bool mid_line;          /* What has been written ends inside a line.  */
  int write_error;        /* A value of errno, or 0.  */

  /* The current input.  */
  int in;
  bool from_file;
  bool prompt;           /* Write out what there is before each read.  */
  struct recall *recall; /* Is told of each read, unless it is null.  */
  int read_error;
};

/* The memory belongs to OWNER.  */
void pump_init (struct pump *, struct stream *owner, int out);

/* Start on the input IN, whose status is STATUS.  Return false if the output
   would be read again as input.  */
bool pump_connect (struct pump *, int in, struct stat const *status);

/* Feed all the input to PIPELINE.  Return false after an error above, or a
   fault of the stream.  */
bool pump_run (struct pump *, struct stage *pipeline);

/* Write out what is in the sink.  */
void pump_flush (struct pump *);

#endif
