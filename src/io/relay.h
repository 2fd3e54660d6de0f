/* Let two threads take turns at the work of the pump.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_RELAY_H
#define BASENC_IO_RELAY_H

#include "io/inlet.h"
#include "io/pace.h"

/* If two threads may be used, have them feed PIPELINE from IN, a regular file,
   while PACE wants two and nothing unusual happens.  Leave the file offset at
   the first byte that has not been fed.  Return true if the caller should feed
   the rest, and false if a failure or a refusal has ended the conversion.  */
bool relay_run (struct inlet *in, struct stage *pipeline, struct outlet *out,
                struct pace *pace);

#endif
