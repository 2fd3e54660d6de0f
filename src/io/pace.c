/* Decide when to use the second thread, by measuring whether it pays.

   That depends on the machine, its load and the data.  Nor can it be worked
   out from the times of two threads alone, since each may slow the other down.
   So time one thread on a sample, and keep two only while they beat its rate.
   Then start again, but not soon if they have lost.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/pace.h"

#include <time.h>

#include "io/outlet.h"
#include "minmax.h"

enum
{
  /* In an input of fewer bytes, a trial of two threads that failed would be
     too large a share of the run.  */
  LONG_INPUT = 64 * 1024 * PUMP_UNIT,

  /* The bytes that are not timed, while caches fill and a thread starts.  */
  WARM_UP = 1024 * PUMP_UNIT,

  /* One thread is timed on this many bytes, and two are judged each time that
     they have taken as many.  */
  SAMPLE = 3 * 1024 * PUMP_UNIT,

  /* After a stretch of this many bytes with two threads, one is timed again.
     It starts short, in case one was slow by chance, and then doubles.  */
  STRETCH_MIN = 12 * 1024 * PUMP_UNIT,
  STRETCH_MAX = 384 * 1024 * PUMP_UNIT,

  /* If two lose, one works alone for this many times the time lost.  */
  PATIENCE = 80
};

#ifndef FAKE_CLOCKS
static double
seconds_on (clockid_t clock)
{
  struct timespec time = { 0 };
  clock_gettime (clock, &time);
  return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

struct times
read_clocks (void)
{
  return (struct times){ seconds_on (CLOCK_MONOTONIC),
                         seconds_on (CLOCK_PROCESS_CPUTIME_ID) };
}
#endif

/* Return what each byte has taken since the timing began.  */
static struct times
times_per_byte (struct pace const *self)
{
  struct times const now = read_clocks ();
  double const size = (double) (self->done - self->start);
  return (struct times){ (now.wall - self->start_times.wall) / size,
                         (now.cpu - self->start_times.cpu) / size };
}

static void
enter (struct pace *self, enum pace_phase phase, int64_t size)
{
  self->phase = phase;
  self->due = self->done + size;
}

/* The cost of two threads is their wall time as a multiple of one thread's,
   times any factor by which the CPU time has grown.  So it is below 1 only if
   they are faster by at least that factor.  */
static void
judge_two (struct pace *self)
{
  struct times const two = times_per_byte (self);
  double const cost
      = two.wall / self->one.wall * MAX (two.cpu / self->one.cpu, 1);
  if (cost >= 1)
    {
      /* Two threads have lost, so wait in proportion to the time that trying
         them has wasted.  Measure that by the bytes that one thread would have
         converted meanwhile: about WARM_UP for starting the second, and
         COST - 1 for each byte that the two took.  */
      double const loss = WARM_UP + (cost - 1) * (WARM_UP + SAMPLE);
      self->stretch = STRETCH_MIN;
      enter (self, PACE_ONE,
             (int64_t) MIN (PATIENCE * loss, (double) self->size));
    }
  else if (self->done - self->start < self->stretch)
    enter (self, PACE_TIMING_TWO, SAMPLE);
  else
    {
      self->stretch = MIN (2 * self->stretch, STRETCH_MAX);
      enter (self, PACE_ONE, WARM_UP);
    }
}

void
pace_add (struct pace *self, int64_t size)
{
  self->done += size;
  if (self->done < self->due)
    return;
  switch (self->phase)
    {
    case PACE_ONE:
    case PACE_TWO:
      self->start = self->done;
      self->start_times = read_clocks ();
      enter (self, pace_wants_two (self) ? PACE_TIMING_TWO : PACE_TIMING_ONE,
             SAMPLE);
      break;
    case PACE_TIMING_ONE:
      self->one = times_per_byte (self);
      /* A clock may be too coarse to have moved.  */
      if (self->one.wall > 0 && self->one.cpu > 0)
        enter (self, PACE_TWO, WARM_UP);
      else
        enter (self, PACE_TIMING_ONE, SAMPLE);
      break;
    default:
      judge_two (self);
    }
}

bool
pace_init (struct pace *self, int64_t size)
{
  *self
      = (struct pace){ .size = size, .due = WARM_UP, .stretch = STRETCH_MIN };
  return size >= LONG_INPUT;
}
