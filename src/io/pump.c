/* Move the bytes of one descriptor through a pipeline to another.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/pump.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/descriptor.h"
#include "same-inode.h"

enum
{
  /* Large enough to hide the cost of a system call, and small enough that
     input and output together stay in the second-level cache.  A read is
     whole pages and whole blocks, which keeps the stores aligned.  */
  READ_SIZE = 120 * 1024,
  FILE_LEVEL = 128 * 1024,

  /* A write that does not fit in a pipe, 64 KiB by default, makes the reader
     and the writer take turns.  */
  PIPE_LEVEL = 32 * 1024,

  /* A larger pipe takes larger writes.  Each user may have only so much memory
     in pipes, so a short run does not ask.  */
  LARGE_PIPE_SIZE = 512 * 1024,
  LONG_RUN = 2 * 1024 * 1024
};

/* Write the first SIZE bytes of the sink.  */
static void
write_out (struct pump *pump, idx_t size)
{
  struct sink *sink = &pump->sink;
  if (!pump->write_error)
    pump->write_error = write_all (pump->out, sink->start, size);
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
  write_out (pump, level);
  pump->written += level;
  if (level == PIPE_LEVEL && pump->written == LONG_RUN
      && enlarge_pipe (pump->out))
    sink->limit = sink->start + FILE_LEVEL;
}

bool
pump_init (struct pump *pump, struct stream *stream, int in, int out)
{
  /* If a descriptor is bad, the first read or write will say so.  */
  struct stat in_status;
  struct stat out_status;
  bool from_file = fstat (in, &in_status) == 0 && S_ISREG (in_status.st_mode);
  bool known = fstat (out, &out_status) == 0;
  bool to_pipe = known && S_ISFIFO (out_status.st_mode);

  *pump = (struct pump){ .in = in,
                         .out = out,
                         .from_file = from_file,
                         .prompt = !from_file,
                         .buffer = stream_scratch (stream, READ_SIZE) };
  sink_init (&pump->sink, stream, FILE_LEVEL, drain);
  if (to_pipe)
    pump->sink.limit = pump->sink.start + PIPE_LEVEL;

  return !(from_file && known && SAME_INODE (in_status, out_status)
           && lseek (in, 0, SEEK_CUR) < in_status.st_size);
}

enum pump_status
pump_step (struct pump *pump, struct stage *pipeline)
{
  idx_t size = read_some (pump->in, pump->buffer, READ_SIZE);
  if (size < 0)
    pump->read_error = errno;
  else if (pump->recall)
    recall_add (pump->recall, pump->buffer, size);
  bool fed = size >= 0 && stage_feed (pipeline, pump->buffer, size, size == 0);
  if (!fed || size == 0 || pump->prompt)
    write_out (pump, pump->sink.next - pump->sink.start);
  return !fed || pump->write_error ? PUMP_FAILED
         : size                    ? PUMP_MORE
                                   : PUMP_DONE;
}
