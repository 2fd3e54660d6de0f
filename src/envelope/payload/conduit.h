/* The one sink that all decoders of payloads write to.

   It passes the bytes on to a target, which may change from one payload to the
   next, and counts them.  It has no memory of its own, but borrows the free
   part of the target, so that nothing is copied.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_CONDUIT_H
#define BASENC_ENVELOPE_PAYLOAD_CONDUIT_H

#include <stdint.h>

#include "stream/sink.h"
#include "stream/stage.h"

struct conduit
{
  struct sink sink;
  struct sink *target;
  struct stage *observer; /* Is fed the bytes too, unless it is null.  */
  int64_t size;           /* The bytes that have been passed on.  */
};

/* Borrow the target's room afresh.  Call this whenever the target or the
   observer has changed, or something else may have used the target.  Nothing
   may have been written since the last conduit_pass_on.  */
void conduit_borrow (struct conduit *);

/* Make what has been written part of the target, and show it to the
   observer.  */
void conduit_pass_on (struct conduit *);

/* Do both, for the conduit that has this sink.  */
void conduit_drain (struct sink *);

#endif
