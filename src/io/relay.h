/* Let two threads take turns at the work of the pump.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_RELAY_H
#define BASENC_IO_RELAY_H

#include "io/inlet.h"

/* If a second thread would pay, feed PIPELINE most of IN, which is a regular
   file.  Return whether to go on with the rest.  */
bool relay_run (struct inlet *in, struct stage *pipeline, struct outlet *out);

#endif
