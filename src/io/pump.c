/* Move the bytes of one descriptor through a pipeline to another.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/pump.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "io/descriptor.h"
#include "minmax.h"
#include "same-inode.h"

enum
{
  /* A write that does not fit in a pipe, 64 KiB by default, makes the reader
     and the writer take turns.  */
  PIPE_LEVEL = 32 * PUMP_UNIT,

  /* A larger pipe takes larger writes.  Each user may have only so much memory
     in pipes, so a short run does not ask.  */
  LARGE_PIPE_SIZE = 512 * 1024,
  LONG_RUN = 2048 * PUMP_UNIT
};

void
pump_write (struct pump *pump, char const *data, idx_t size)
{
  if (pump->write_error)
    return;
  idx_t const done = write_all (pump->out, data, size);
  pump->write_error = done < size ? errno : 0;
  pump->written += MIN (size, (done / FILE_LEVEL + 1) * FILE_LEVEL);
}

/* Write the first SIZE bytes of the sink.  */
static void
write_out (struct pump *pump, idx_t size)
{
  struct sink *sink = &pump->sink;
  pump_write (pump, sink->start, size);
  if (size > 0)
    pump->mid_line = sink->start[size - 1] != '\n';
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

/* Write a round amount, which fills whole pages of a file or a pipe.  */
static void
drain (struct sink *sink)
{
  struct pump *pump = (struct pump *) sink;
  idx_t const level = sink->limit - sink->start;
  write_out (pump, (sink->next - sink->start) / level * level);
  if (level == PIPE_LEVEL && pump->written >= LONG_RUN
      && !pump->asked_for_room)
    {
      pump->asked_for_room = true;
      sink->limit
          = sink->start + (enlarge_pipe (pump->out) ? FILE_LEVEL : PIPE_LEVEL);
    }
}

void
pump_flush (struct pump *pump)
{
  write_out (pump, pump->sink.next - pump->sink.start);
}

void
pump_init (struct pump *pump, struct stream *owner, int out)
{
  *pump = (struct pump){ .out = out,
                         .buffer = stream_scratch (owner, READ_SIZE) };
  sink_init (&pump->sink, owner, FILE_LEVEL, drain);
  /* If the descriptor is bad, the first write will say so.  */
  if (fstat (out, &pump->out_status) == 0
      && S_ISFIFO (pump->out_status.st_mode))
    pump->sink.limit = pump->sink.start + PIPE_LEVEL;
}

bool
pump_connect (struct pump *pump, int in, struct stat const *status)
{
  pump->in = in;
  pump->from_file = S_ISREG (status->st_mode);
  pump->prompt = !pump->from_file;
  pump->recall = NULL;
  pump->read_error = 0;
  return !(pump->from_file && SAME_INODE (*status, pump->out_status)
           && lseek (in, 0, SEEK_CUR) < status->st_size);
}

bool
pump_run (struct pump *pump, struct stage *pipeline)
{
  for (idx_t size = 1; size > 0;)
    {
      if (pump->prompt)
        pump_flush (pump);
      sink_reserve (&pump->sink);
      if (pump->write_error)
        return false;
      size = read_some (pump->in, pump->buffer, READ_SIZE);
      if (size < 0)
        pump->read_error = errno;
      else if (pump->recall)
        recall_add (pump->recall, pump->buffer, size);
      if (size < 0 || !stage_feed (pipeline, pump->buffer, size, size == 0))
        return false;
    }
  return !pump->write_error;
}
