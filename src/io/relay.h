/* Let two threads take turns at the work of a pump.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_RELAY_H
#define BASENC_IO_RELAY_H

#include "io/pump.h"

/* If a second thread would pay, feed PIPELINE most of the pump's input, which
   has SIZE bytes, and leave the rest to pump_run.  Return false after a fault
   of the stream.  */
bool relay_run (struct pump *, struct stage *pipeline, off_t size);

/* Has the pipeline got to input that one thread would not have read, since a
   write has failed?  Ask this before each message about the input.  */
bool relay_has_overrun (struct pump *);

#endif
