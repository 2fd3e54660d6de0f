/* A descriptor that is being read.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_INLET_H
#define BASENC_IO_INLET_H

#include "io/outlet.h"
#include "io/rereader.h"

enum
{
  /* A little less than FILE_LEVEL.  A read is whole pages and whole blocks of
     any kernel, which keeps the stores aligned.  */
  READ_SIZE = 120 * PUMP_UNIT
};

struct inlet
{
  int fd;
  struct stat status;        /* Zero if that is not known.  */
  char *buffer;              /* Of READ_SIZE bytes.  */
  struct rereader *rereader; /* Is told of each read, unless it is null.  */
  int error;                 /* A value of errno, or 0.  */
};

/* Give PIPELINE the SIZE bytes at DATA that have been read.  0 is the end.  */
static inline bool
inlet_pass_on (struct inlet *self, struct stage *pipeline, char const *data,
               idx_t size)
{
  if (self->rereader)
    rereader_add (self->rereader, data, size);
  return stage_feed (pipeline, data, size, size == 0);
}

#endif
