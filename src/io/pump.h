/* Move the bytes of one descriptor through a pipeline to an outlet.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_PUMP_H
#define BASENC_IO_PUMP_H

#include "io/inlet.h"
#include "io/outlet.h"

/* Would what goes to OUT be read again from IN?  */
bool pump_would_loop (struct inlet const *in, struct outlet const *out);

/* Feed all of IN to PIPELINE, which writes to OUT, unless one of the three
   fails.  If PROMPT, or if IN is no file, write out what there is before each
   read.  The stream must have a listener, which may be called from another
   thread, but never from two at once.  */
void pump_run (struct inlet *in, struct stage *pipeline, struct outlet *out,
               bool prompt);

#endif
