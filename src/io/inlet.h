/* A descriptor that is being read.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_INLET_H
#define BASENC_IO_INLET_H

#include <sys/stat.h>

#include "io/outlet.h"
#include "io/rereader.h"

enum
{
  /* The size of each read, a little less than FILE_LEVEL.  It is a whole
     number of pages, and of the blocks that any kernel works in.  So no
     partial block is left between reads, and stores stay aligned.  */
  READ_SIZE = 120 * PUMP_UNIT
};

struct inlet
{
  int fd;
  struct stat status;        /* All zeros if fstat failed.  */
  char *buffer;              /* Room for READ_SIZE bytes.  */
  struct rereader *rereader; /* Is told of each read, unless it is null.  */
  int error;                 /* The errno of a failed read, or 0.  */
};

/* Give PIPELINE the SIZE bytes that have been read into DATA.  A SIZE of 0
   means the end of the input.  Return false if the pipeline refuses.  */
static inline bool
inlet_pass_on (struct inlet *self, struct stage *pipeline, char const *data,
               idx_t size)
{
  if (self->rereader)
    rereader_add (self->rereader, data, size);
  return stage_feed (pipeline, data, size, size == 0);
}

#endif
