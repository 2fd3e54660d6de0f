/* Decide when to use the second thread, by measuring whether it pays.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_PACE_H
#define BASENC_IO_PACE_H

#include <stdint.h>

/* Seconds, or seconds for each byte.  */
struct times
{
  double wall;
  double cpu;
};

/* Return the wall time, and the CPU time of all threads.  Tests define
   FAKE_CLOCKS and supply their own.  */
struct times read_clocks (void);

enum pace_phase
{
  PACE_ONE,        /* One thread works.  */
  PACE_TIMING_ONE, /* It is being timed.  */
  PACE_TWO,        /* Two threads get going.  */
  PACE_TIMING_TWO  /* They are being timed.  */
};

struct pace
{
  int64_t size; /* Of the whole input.  */
  int64_t done; /* How much of it has been converted.  */
  enum pace_phase phase;
  int64_t due; /* The value of DONE at which to take the next step.  */

  /* DONE and the clocks when the current timing began.  */
  int64_t start;
  struct times start_times;

  struct times one; /* What one thread took for each byte, when last timed.  */
  int64_t stretch;  /* How many bytes two may take before one is timed.  */
};

/* Get ready for an input of SIZE bytes.  Return false if that is too short to
   be worth trying a second thread on.  */
bool pace_init (struct pace *, int64_t size);

/* Note that SIZE more bytes have been converted.  */
void pace_add (struct pace *, int64_t size);

/* Should the next bytes be converted by two threads?  */
static inline bool
pace_wants_two (struct pace const *pace)
{
  return pace->phase == PACE_TWO || pace->phase == PACE_TIMING_TWO;
}

#endif
