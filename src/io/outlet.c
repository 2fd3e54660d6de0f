/* A sink that is written to a descriptor.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/outlet.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>

#include "io/descriptor.h"

enum
{
  /* Write to a pipe in smaller amounts than to a file.  A write that does not
     fit in the pipe, 64 KiB by default, blocks until the reader has caught up,
     so the two processes would take turns instead of running together.  */
  PIPE_LEVEL = 32 * PUMP_UNIT,

  /* After LONG_OUTPUT bytes, ask for a pipe of this size, which has room for
     writes of FILE_LEVEL.  A short output does not ask, because each user may
     have only so much memory in pipes.  */
  LARGE_PIPE_SIZE = 512 * 1024,
  LONG_OUTPUT = 2048 * PUMP_UNIT
};

void
outlet_write (struct outlet *self, char const *data, idx_t size)
{
  if (self->error)
    return;
  if (self->secrecy)
    secrecy_see (self->secrecy, (struct span){ data, data + size });
  idx_t const done = write_all (self->fd, data, size);
  self->error = done < size ? errno : 0;
  self->written += done;
}

/* Write the first SIZE bytes of the sink.  */
static void
write_out (struct outlet *self, idx_t size)
{
  struct sink *sink = &self->sink;
  outlet_write (self, sink->start, size);
  if (size > 0)
    self->mid_line = sink->start[size - 1] != '\n';
  sink->next -= size;
  memmove (sink->start, sink->start + size, sink->next - sink->start);
}

static bool
enlarge_pipe (MAYBE_UNUSED int fd)
{
#ifdef F_SETPIPE_SZ
  return fcntl (fd, F_GETPIPE_SZ) >= LARGE_PIPE_SIZE
         || fcntl (fd, F_SETPIPE_SZ, LARGE_PIPE_SIZE) >= 0;
#else
  return false;
#endif
}

/* Write a multiple of the sink's level and keep the rest, so that each write
   fills whole pages of the file or pipe.  */
static void
drain (struct sink *sink)
{
  struct outlet *self = (struct outlet *) sink;
  idx_t const level = sink->limit - sink->start;
  write_out (self, (sink->next - sink->start) / level * level);
  if (level == PIPE_LEVEL && self->written >= LONG_OUTPUT
      && !self->tried_larger_pipe)
    {
      self->tried_larger_pipe = true;
      sink->limit
          = sink->start + (enlarge_pipe (self->fd) ? FILE_LEVEL : PIPE_LEVEL);
    }
}

void
outlet_flush (struct outlet *self)
{
  write_out (self, self->sink.next - self->sink.start);
}

void
outlet_init (struct outlet *self, struct stream *owner, int fd)
{
  *self = (struct outlet){ .fd = fd };
  sink_init (&self->sink, owner, FILE_LEVEL, drain);
  /* If the descriptor is bad, the first write will say so.  */
  if (fstat (fd, &self->status) == 0 && S_ISFIFO (self->status.st_mode))
    self->sink.limit = self->sink.start + PIPE_LEVEL;
}
