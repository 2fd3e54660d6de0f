/* Let two threads take turns at the work of the pump.

   Each takes every other chunk.  It reads at any time, converts in its turn
   and writes in its turn, so its buffers stay in the cache of its own core:

       one      read convert write . . . . read convert write
       other    read . . . . convert write read . . . . convert

   The pipeline gets the same pieces as from the pump, and the output goes in
   the same blocks.  Whatever is unusual, such as the end of the file, is left
   to the pump.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/relay.h"

#if USE_POSIX_THREADS

#  include <errno.h>
#  include <pthread.h>
#  include <signal.h>
#  include <stdlib.h>
#  include <sys/mman.h>
#  include <time.h>
#  include <unistd.h>

#  include "minmax.h"
#  include "nproc.h"
#  include "same-inode.h"

enum
{
  /* Each thread's input and output share this, which a second-level cache can
     hold.  With much less, waking the other thread costs what it gains.  */
  BUFFER_SIZE = 1024 * 1024,
  BUFFER_ROOM = 1000 * PUMP_UNIT,
  PIECES_MAX = 5,
  HUGE_PAGE_SIZE = 2048 * 1024,
  STACK_SIZE = 1024 * 1024,
  /* So many chunks show whether the second thread pays.  */
  TRIAL_CHUNKS = 32 * 1024 / PUMP_UNIT,
  LONG_INPUT = 8192 * PUMP_UNIT
};

static_assert (BUFFER_ROOM + SINK_ROOM + KERNEL_SLACK <= BUFFER_SIZE
                   && 2 * BUFFER_SIZE == HUGE_PAGE_SIZE,
               "the buffers fit in one page");

struct runner
{
  struct relay *relay;
  char *buffer;  /* The input of its chunk, and then the output.  */
  int64_t chunk; /* Its number.  */
};

struct relay
{
  struct inlet *in;
  struct outlet *out;
  struct stage *pipeline;
  void (*listener) (struct stream *, struct fault const *, enum severity);

  pthread_mutex_t lock; /* For the members up to STOPPED.  */
  pthread_cond_t turned;
  int64_t to_read; /* The next chunk for each step.  */
  int64_t to_convert;
  int64_t to_write;
  off_t read_offset;
  idx_t pieces;    /* In a chunk.  */
  int64_t io_time; /* In nanoseconds, in this trial.  */
  int64_t convert_time;
  bool stopped;

  /* These go with the turn to convert, as does the outlet's sink.  */
  struct runner *converter;
  off_t offset;         /* Of the input that is next.  */
  int64_t sink_offset;  /* In the output, of the start of the sink.  */
  int64_t piece_offset; /* Likewise, of what the current piece makes.  */
  bool halted;          /* The pipeline is to get no more.  */

  /* With the turn to write: the end of the block whose write has failed, or 0.
   */
  int64_t failed_end;
};

/* Drains and listeners are told nothing else.  */
static struct relay *running;

/* Wait for TURN to come to the runner's chunk.  Return whether to go on.  */
static bool
await_turn (struct runner *self, int64_t const *turn)
{
  struct relay *relay = self->relay;
  pthread_mutex_lock (&relay->lock);
  while (*turn != self->chunk)
    pthread_cond_wait (&relay->turned, &relay->lock);
  bool const more = !relay->stopped;
  pthread_mutex_unlock (&relay->lock);
  return more;
}

static void
pass_turn (struct relay *relay, int64_t *turn, bool stop)
{
  pthread_mutex_lock (&relay->lock);
  ++*turn;
  relay->stopped |= stop;
  pthread_mutex_unlock (&relay->lock);
  pthread_cond_signal (&relay->turned);
}

/* Make TO the sink, holding what there is beyond its whole blocks.  Return the
   size of those.  */
static idx_t
move_sink (struct relay *relay, struct sink to)
{
  struct sink *sink = &relay->out->sink;
  idx_t const rest = (sink->next - sink->start) % FILE_LEVEL;
  idx_t const blocks = sink->next - sink->start - rest;
  to.next = (char *) memmove (to.start, sink->start + blocks, rest) + rest;
  *sink = to;
  relay->sink_offset += blocks;
  return blocks;
}

static void
write_blocks (struct relay *relay, char const *data, idx_t size)
{
  struct outlet *out = relay->out;
  int64_t const start = out->written;
  if (out->error)
    return;
  outlet_write (out, data, size);
  if (out->error)
    relay->failed_end
        = start + ((out->written - start) / FILE_LEVEL + 1) * FILE_LEVEL;
}

static void
drain (struct sink *sink)
{
  await_turn (running->converter, &running->to_write);
  write_blocks (running, sink->start,
                (sink->next - sink->start) / FILE_LEVEL * FILE_LEVEL);
  move_sink (running, *sink);
}

/* Has the pipeline got to input that one thread would not have read, since a
   write has failed?  */
static bool
has_overrun (struct relay const *relay)
{
  return relay->failed_end > 0 && relay->piece_offset >= relay->failed_end;
}

/* A message waits for the writes before it.  The listener may write too.  */
static void
listen_in_turn (struct stream *stream, struct fault const *fault,
                enum severity severity)
{
  struct outlet *out = running->out;
  drain (&out->sink);
  if (has_overrun (running))
    return;

  bool const had_failed = out->error;
  idx_t const waiting = out->sink.next - out->sink.start;
  running->listener (stream, fault, severity);
  running->sink_offset += waiting - (out->sink.next - out->sink.start);
  if (out->error && !had_failed)
    running->halted = true;
}

/* Convert the runner's SIZE bytes.  Return the size of the blocks to write. */
static idx_t
convert (struct runner *self, idx_t size)
{
  struct relay *relay = self->relay;
  struct sink const *sink = &relay->out->sink;
  struct sink const own = *sink;
  relay->converter = self;
  move_sink (relay, (struct sink){ .start = self->buffer + size,
                                   .limit = self->buffer + BUFFER_ROOM,
                                   .drain = drain });
  for (idx_t done = 0; done < size && !relay->halted; done += READ_SIZE)
    {
      relay->piece_offset = relay->sink_offset + (sink->next - sink->start);
      relay->offset += READ_SIZE;
      if (!inlet_pass_on (relay->in, relay->pipeline, self->buffer + done,
                          READ_SIZE))
        relay->halted = true;
    }

  /* Where the output is much the larger, less input fills the buffer.  */
  int64_t const made
      = relay->sink_offset + (sink->next - sink->start) - relay->piece_offset;
  pthread_mutex_lock (&relay->lock);
  relay->pieces = (idx_t) MAX (
      1, MIN ((BUFFER_ROOM - FILE_LEVEL) / (READ_SIZE + made), PIECES_MAX));
  pthread_mutex_unlock (&relay->lock);
  return move_sink (relay, own);
}

static int64_t
now (void)
{
  struct timespec time = { 0 };
  clock_gettime (CLOCK_MONOTONIC, &time);
  return (int64_t) time.tv_sec * 1000000000 + time.tv_nsec;
}

/* Only reading and writing overlap with converting.  Where they are the small
   part, handing over the turns costs more than that gains.  */
static bool
still_pays (struct relay *relay)
{
  if (relay->to_read % TRIAL_CHUNKS != TRIAL_CHUNKS - 1)
    return true;
  bool const pays = relay->convert_time < 2 * relay->io_time;
  relay->convert_time = relay->io_time = 0;
  return pays;
}

static void *
take_chunks (void *runner)
{
  struct runner *self = runner;
  struct relay *relay = self->relay;
  int64_t io_time = 0;
  int64_t convert_time = 0;
  for (bool more = true; more;)
    {
      pthread_mutex_lock (&relay->lock);
      relay->io_time += io_time;
      relay->convert_time += convert_time;
      relay->stopped |= !still_pays (relay);
      off_t const offset = relay->read_offset;
      idx_t const size = relay->pieces * READ_SIZE;
      relay->read_offset += size;
      self->chunk = relay->to_read++;
      pthread_mutex_unlock (&relay->lock);

      io_time = -now ();
      bool const whole
          = pread (relay->in->fd, self->buffer, size, offset) == size;
      io_time += now ();

      more = await_turn (self, &relay->to_convert) && whole;
      convert_time = -now ();
      idx_t const blocks = more ? convert (self, size) : 0;
      convert_time += now ();
      pass_turn (relay, &relay->to_convert, !more || relay->halted);

      await_turn (self, &relay->to_write);
      io_time -= now ();
      write_blocks (relay, self->buffer + size, blocks);
      io_time += now ();
      pass_turn (relay, &relay->to_write, relay->out->error);
    }
  return NULL;
}

/* Signals are left to the first thread, but for those that a write raises.  */
static bool
start_thread (pthread_t *thread, struct runner *runner)
{
  pthread_attr_t attributes;
  if (pthread_attr_init (&attributes) != 0)
    return false;
  pthread_attr_setstacksize (&attributes, STACK_SIZE);
  sigset_t blocked;
  sigset_t before;
  sigfillset (&blocked);
  sigdelset (&blocked, SIGPIPE);
  sigdelset (&blocked, SIGTTOU);
  sigdelset (&blocked, SIGXFSZ);
  pthread_sigmask (SIG_BLOCK, &blocked, &before);
  bool const started
      = pthread_create (thread, &attributes, take_chunks, runner) == 0;
  pthread_sigmask (SIG_SETMASK, &before, NULL);
  pthread_attr_destroy (&attributes);
  return started;
}

/* In small pages, they would cost a sixth of the time in faults and misses. */
static char *
allocate_buffers (void)
{
  char *memory = aligned_alloc (HUGE_PAGE_SIZE, HUGE_PAGE_SIZE);
#  ifdef MADV_HUGEPAGE
  if (memory)
    madvise (memory, HUGE_PAGE_SIZE, MADV_HUGEPAGE);
#  endif
  return memory;
}

/* The reader of a pipe needs the other CPU.  And if messages go into the
   output, their places in it would show how it was written.  */
static bool
output_suits (struct outlet const *outlet)
{
  struct stat const *out = &outlet->status;
  struct stat messages;
  return S_ISREG (out->st_mode)
             ? fstat (STDERR_FILENO, &messages) != 0
                   || !SAME_INODE (messages, *out)
             : S_ISBLK (out->st_mode)
                   || (S_ISCHR (out->st_mode) && !isatty (outlet->fd));
}

/* Take chunks until the relay stops, if there is memory and a thread.  */
static void
run_threads (struct relay *relay)
{
  char *memory = allocate_buffers ();
  if (!memory)
    return;
  struct runner runners[]
      = { { relay, memory, 0 }, { relay, memory + BUFFER_SIZE, 0 } };
  pthread_t thread;
  if (start_thread (&thread, &runners[1]))
    {
      take_chunks (&runners[0]);
      pthread_join (thread, NULL);
    }
  free (memory);
}

bool
relay_run (struct inlet *in, struct stage *pipeline, struct outlet *out)
{
  off_t const size = in->status.st_size;
  off_t const start = size < LONG_INPUT ? -1 : lseek (in->fd, 0, SEEK_CUR);
  if (start < 0 || size - start < LONG_INPUT || !output_suits (out)
      || num_processors (NPROC_CURRENT_OVERRIDABLE) < 2)
    return true;
  sink_reserve (&out->sink);
  if (out->error)
    return false;

  struct stream *stream = pipeline->stream;
  struct relay relay = { .in = in,
                         .out = out,
                         .pipeline = pipeline,
                         .listener = stream->listener,
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .turned = PTHREAD_COND_INITIALIZER,
                         .read_offset = start,
                         .pieces = 1,
                         .offset = start,
                         .sink_offset = out->written };
  running = &relay;
  stream->listener = listen_in_turn;
  run_threads (&relay);
  stream->listener = relay.listener;
  running = NULL;

  if (lseek (in->fd, relay.offset, SEEK_SET) < 0)
    in->error = errno;
  if (has_overrun (&relay))
    stream->fault.kind = FAULT_NONE;
  return !relay.halted && !in->error;
}

#else

bool
relay_run (MAYBE_UNUSED struct inlet *in, MAYBE_UNUSED struct stage *pipeline,
           MAYBE_UNUSED struct outlet *out)
{
  return true;
}

#endif
