/* The one sink that all decoders of payloads write to.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/conduit.h"

void
conduit_drain (struct sink *sink)
{
  conduit_pass_on ((struct conduit *) sink);
  conduit_borrow ((struct conduit *) sink);
}

void
conduit_borrow (struct conduit *self)
{
  sink_reserve (self->target);
  struct sink const *target = self->target;
  /* If the bytes are only to be counted, spare sink_write from copying them.
   */
  bool const only_counts = target->drain == sink_drop && !self->observer;
  self->sink = (struct sink){ target->next, target->next, target->limit,
                              only_counts ? sink_drop : conduit_drain, 0 };
}

void
conduit_pass_on (struct conduit *self)
{
  struct sink *sink = &self->sink;
  idx_t const size = sink->next - sink->start;
  self->size += sink->dropped + size;
  sink->dropped = 0;
  if (size == 0)
    return;
  if (self->observer)
    stage_feed (self->observer, sink->start, size, false);
  self->target->next = sink->start = sink->next;
}
