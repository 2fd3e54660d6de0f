/* Move the bytes of one descriptor through a pipeline to another.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_PUMP_H
#define BASENC_IO_PUMP_H

#include "io/recall.h"
#include "stream/sink.h"
#include "stream/stage.h"

struct pump
{
  struct sink sink; /* The pipeline writes here.  */
  int in;
  int out;
  bool from_file;
  bool prompt; /* Write out what there is before each read.  */
  char *buffer;
  int64_t written;       /* In round amounts.  */
  struct recall *recall; /* Is told of each read, unless it is null.  */

  /* Values of errno, or 0.  */
  int read_error;
  int write_error;
};

enum pump_status
{
  PUMP_MORE,
  PUMP_DONE,
  PUMP_FAILED /* See the errors above, and the stream's fault.  */
};

/* Return false if the output would be read again as input.  */
bool pump_init (struct pump *, struct stream *, int in, int out);

/* Read once, and feed that to PIPELINE.  Unless there is more to do, all the
   output has been written on return.  */
enum pump_status pump_step (struct pump *, struct stage *pipeline);

#endif
