/* Move the bytes of one descriptor through a pipeline to an outlet.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/pump.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/descriptor.h"
#include "io/relay.h"
#include "same-inode.h"

bool
pump_would_loop (struct inlet const *in, struct outlet const *out)
{
  return S_ISREG (in->status.st_mode) && SAME_INODE (in->status, out->status)
         && lseek (in->fd, 0, SEEK_CUR) < in->status.st_size;
}

void
pump_run (struct inlet *in, struct stage *pipeline, struct outlet *out,
          bool one_thread)
{
  bool const may_wait = !S_ISREG (in->status.st_mode);
  struct pace pace;
  bool may_relay
      = !one_thread && !may_wait && pace_init (&pace, in->status.st_size);
  for (bool more = true; more;)
    {
      if (may_wait)
        outlet_flush (out);
      /* Drain a full sink now, so that a failed write stops the reading.  */
      sink_reserve (&out->sink);
      if (out->error)
        return;

      idx_t const size = read_some (in->fd, in->buffer, READ_SIZE);
      if (size < 0)
        in->error = errno;
      more = size >= 0 && inlet_pass_on (in, pipeline, in->buffer, size)
             && size > 0;
      if (!more || !may_relay)
        continue;

      pace_add (&pace, size);
      if (pace_wants_two (&pace))
        {
          more = relay_run (in, pipeline, out, &pace);
          /* If the pace still wants two, the relay cannot go on.  */
          may_relay = !pace_wants_two (&pace);
        }
    }
}
