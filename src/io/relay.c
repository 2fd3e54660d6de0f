/* Let two threads take turns at the work of the pump.

   The input is cut into chunks, each of a few pieces of READ_SIZE bytes, and
   each thread takes every other chunk.  It may read its chunk at any time, but
   waits for its turn to convert it, and then for its turn to write the result.
   So a chunk stays in the cache of one core from start to finish:

       one      read convert write . . . . read convert write
       other    read . . . . convert write read . . . . convert

   Nothing that the user sees may depend on the second thread.  The pipeline
   gets the same pieces as from pump_run alone, and the output is written in
   whole blocks of FILE_LEVEL bytes, as it is there.  Anything unusual, such as
   a short read at the end of the file, stops the relay and is left to
   pump_run.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/relay.h"

#if USE_POSIX_THREADS

#  include <errno.h>
#  include <pthread.h>
#  include <signal.h>
#  include <stdint.h>
#  include <stdlib.h>
#  include <string.h>
#  include <sys/mman.h>
#  include <sys/stat.h>
#  include <unistd.h>

#  include "minmax.h"
#  include "nproc.h"
#  include "same-inode.h"

enum
{
  /* The size of each thread's buffer, which holds a chunk and its output.  A
     second-level cache can hold this much.  With much less, waking the other
     thread for each chunk would cost as much as the thread gains.  */
  BUFFER_SIZE = 1024 * 1024,
  /* How much of it is filled before the sink is drained.  The rest is for the
     bytes that a stage may write past a sink's limit.  */
  BUFFER_ROOM = 1000 * PUMP_UNIT,
  /* The most pieces in a chunk.  */
  PIECES_MAX = 5,
  HUGE_PAGE_SIZE = 2048 * 1024,
  STACK_SIZE = 1024 * 1024
};

static_assert (BUFFER_ROOM + SINK_ROOM + KERNEL_SLACK <= BUFFER_SIZE
                   && 2 * BUFFER_SIZE == HUGE_PAGE_SIZE,
               "the buffers fit in one page");

/* The state of one thread.  */
struct worker
{
  struct relay *relay;
  char *buffer;  /* Holds its chunk, followed by the chunk's output.  */
  int64_t chunk; /* The number of that chunk, counted from 0.  */
};

struct relay
{
  struct inlet *in;
  struct outlet *out;
  struct stage *pipeline;
  /* The stream's own listener, for which listen_in_turn stands in.  */
  void (*listener) (struct stream *, struct fault const *, enum severity);

  /* LOCK guards the members from here to STOPPED.  */
  pthread_mutex_t lock;
  pthread_cond_t turn_passed;
  int64_t to_read;    /* The number of the next chunk to be read.  */
  int64_t to_convert; /* The chunk whose turn it is to be converted.  */
  int64_t to_write;   /* The chunk whose turn it is to be written.  */
  off_t read_offset;  /* Where the chunk TO_READ starts in the input.  */
  idx_t pieces;       /* How many pieces that chunk is to have.  */
  bool stopped;       /* The threads are to convert no further chunk.  */

  /* Only the thread whose turn it is to convert may use these members, and the
     outlet's sink.  */
  struct worker *converter; /* That thread.  */
  struct pace *pace;
  off_t offset;         /* Where the next piece starts in the input.  */
  int64_t sink_offset;  /* Where the sink's bytes go in the output.  */
  int64_t piece_offset; /* Where the current piece's result goes in it.  */
  bool halted;          /* Not even pump_run is to feed any more input.  */

  /* Only the thread whose turn it is to write may use this.  If a write has
     failed, it is the offset in the output at which the failed block would
     have ended.  Otherwise it is 0.  */
  int64_t failed_end;
};

/* This is global because the callbacks drain and listen_in_turn take no
   context argument.  */
static struct relay *current_relay;

/* Wait until *TURN, which is the relay's to_convert or to_write, reaches the
   worker's chunk.  Return false if the relay has been stopped.  */
static bool
await_turn (struct worker *self, int64_t const *turn)
{
  struct relay *relay = self->relay;
  pthread_mutex_lock (&relay->lock);
  while (*turn != self->chunk)
    pthread_cond_wait (&relay->turn_passed, &relay->lock);
  bool const more = !relay->stopped;
  pthread_mutex_unlock (&relay->lock);
  return more;
}

/* Give *TURN to the next chunk, and if STOP, stop the relay.  */
static void
pass_turn (struct relay *relay, int64_t *turn, bool stop)
{
  pthread_mutex_lock (&relay->lock);
  ++*turn;
  relay->stopped |= stop;
  pthread_mutex_unlock (&relay->lock);
  pthread_cond_signal (&relay->turn_passed);
}

/* Replace the outlet's sink with TO.  The whole blocks in the old sink stay
   where they are, for the caller to write, and any partial block after them
   moves to the start of the new one.  Return the size of the whole blocks.  */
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

/* Write the SIZE bytes at DATA.  If that fails, note in which block.  */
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

/* Write the sink's whole blocks in the middle of a chunk, because the buffer
   is full or a message is due.  That must wait until earlier chunks are
   written.  */
static void
drain (struct sink *sink)
{
  await_turn (current_relay->converter, &current_relay->to_write);
  write_blocks (current_relay, sink->start,
                (sink->next - sink->start) / FILE_LEVEL * FILE_LEVEL);
  move_sink (current_relay, *sink);
}

/* One thread stops reading as soon as a write fails, but here the other thread
   may be converting further input by then.  Has the pipeline reached a piece
   that a single thread would never have read?  If so, its faults must not be
   reported.  */
static bool
has_overrun (struct relay const *relay)
{
  return relay->failed_end > 0 && relay->piece_offset >= relay->failed_end;
}

/* Pass FAULT to the stream's own listener, but only after the writes that a
   single thread would have made before it.  The listener may flush the outlet,
   so account for what it writes, and stop if that fails.  */
static void
listen_in_turn (struct stream *stream, struct fault const *fault,
                enum severity severity)
{
  struct outlet *out = current_relay->out;
  drain (&out->sink);
  if (has_overrun (current_relay))
    return;

  bool const had_failed = out->error;
  idx_t const waiting = out->sink.next - out->sink.start;
  current_relay->listener (stream, fault, severity);
  current_relay->sink_offset += waiting - (out->sink.next - out->sink.start);
  if (out->error && !had_failed)
    current_relay->halted = true;
}

/* Convert the chunk of SIZE bytes in the worker's buffer.  The output goes
   into the same buffer, after the chunk.  Return how much of it is to be
   written, which is whole blocks; the rest goes to the outlet's own sink.  */
static idx_t
convert (struct worker *self, idx_t size)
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

  pace_add (relay->pace, size);

  /* Size later chunks so that they fit in the buffer with their output, going
     by the output of the last piece.  Base2, for one, makes eight times its
     input.  */
  int64_t const made
      = relay->sink_offset + (sink->next - sink->start) - relay->piece_offset;
  pthread_mutex_lock (&relay->lock);
  relay->pieces = (idx_t) MAX (
      1, MIN ((BUFFER_ROOM - FILE_LEVEL) / (READ_SIZE + made), PIECES_MAX));
  pthread_mutex_unlock (&relay->lock);
  return move_sink (relay, own);
}

/* Read, convert and write chunks until the relay stops.
   Both threads run this.  */
static void *
take_chunks (void *worker)
{
  struct worker *self = worker;
  struct relay *relay = self->relay;
  for (bool more = true; more;)
    {
      pthread_mutex_lock (&relay->lock);
      off_t const offset = relay->read_offset;
      idx_t const size = relay->pieces * READ_SIZE;
      relay->read_offset += size;
      self->chunk = relay->to_read++;
      pthread_mutex_unlock (&relay->lock);

      bool const whole
          = pread (relay->in->fd, self->buffer, size, offset) == size;

      more = await_turn (self, &relay->to_convert) && whole;
      idx_t const blocks = more ? convert (self, size) : 0;
      more = more && !relay->halted && pace_wants_two (relay->pace);
      pass_turn (relay, &relay->to_convert, !more);

      await_turn (self, &relay->to_write);
      write_blocks (relay, self->buffer + size, blocks);
      pass_turn (relay, &relay->to_write, relay->out->error);
    }
  return NULL;
}

/* Start the second thread, and return whether that worked.  It blocks signals
   so that the first thread handles them, except those that its own writes can
   raise, which must have the same effect as with one thread.  */
static bool
start_thread (pthread_t *thread, struct worker *worker)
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
      = pthread_create (thread, &attributes, take_chunks, worker) == 0;
  pthread_sigmask (SIG_SETMASK, &before, NULL);
  pthread_attr_destroy (&attributes);
  return started;
}

/* Allocate both threads' buffers in one huge page, or return null.  In
   ordinary pages, page faults and TLB misses would cost a sixth of the
   time.  */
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

/* May two threads write to OUTLET?  Not if it is a pipe, a socket or a
   terminal, whose reader needs the other CPU.  Nor if standard error goes to
   the same file, because the positions of messages among the output would then
   differ from those with one thread.  */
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
  struct worker workers[]
      = { { relay, memory, 0 }, { relay, memory + BUFFER_SIZE, 0 } };
  pthread_t thread;
  if (start_thread (&thread, &workers[1]))
    {
      take_chunks (&workers[0]);
      pthread_join (thread, NULL);
    }
  free (memory);
}

bool
relay_run (struct inlet *in, struct stage *pipeline, struct outlet *out,
           struct pace *pace)
{
  off_t const start = lseek (in->fd, 0, SEEK_CUR);
  if (start < 0 || !output_suits (out)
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
                         .turn_passed = PTHREAD_COND_INITIALIZER,
                         .read_offset = start,
                         .pieces = 1,
                         .pace = pace,
                         .offset = start,
                         .sink_offset = out->written };
  current_relay = &relay;
  stream->listener = listen_in_turn;
  run_threads (&relay);
  stream->listener = relay.listener;
  current_relay = NULL;

  if (lseek (in->fd, relay.offset, SEEK_SET) < 0)
    in->error = errno;
  if (has_overrun (&relay))
    stream->fault.kind = FAULT_NONE;
  return !relay.halted && !in->error;
}

#else

bool
relay_run (MAYBE_UNUSED struct inlet *in, MAYBE_UNUSED struct stage *pipeline,
           MAYBE_UNUSED struct outlet *out, MAYBE_UNUSED struct pace *pace)
{
  return true;
}

#endif
