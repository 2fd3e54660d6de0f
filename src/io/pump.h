/* Move the bytes of one descriptor through a pipeline to an outlet.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_PUMP_H
#define BASENC_IO_PUMP_H

#include "io/inlet.h"
#include "io/outlet.h"

/* Would what goes to OUT be read again from IN, as in "basenc f >> f"?  */
bool pump_would_loop (struct inlet const *in, struct outlet const *out);

/* Feed all of IN to PIPELINE, which writes to OUT.  Stop early if a read or a
   write fails, or if the pipeline refuses.

   If IN is not a regular file, flush OUT before each read, so that no output
   is held back while the read waits.  Otherwise a second thread may help (see
   relay.h), unless ONE_THREAD.

   The pipeline's stream must have a listener.  It may be called from either
   thread, but never from both at once.  */
void pump_run (struct inlet *in, struct stage *pipeline, struct outlet *out,
               bool one_thread);

#endif
