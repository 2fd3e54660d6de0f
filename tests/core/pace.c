/* The second thread is kept where it pays, and costs little where it does not.

   This simulates whole runs on several kinds of machine, with fake clocks.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/pace.h"

#include "harness.h"

enum
{
  MIB = 1024 * 1024,
  PIECE = 120 * 1024,
  CHUNK = 3 * PIECE,

  /* What it costs to start a thread.  The unit of time is what one thread
     takes for one byte.  */
  START_TIME = 2 * MIB
};

struct machine
{
  /* What two threads take for each byte, in each half of the run.  */
  struct times two[2];

  double delay; /* Something holds up the first sample for this long.  */
  double tick;  /* The clocks show only multiples of this, unless it is 0.  */
};

static struct times now;
static double tick;

static double
shown (double time)
{
  return tick > 0 ? (double) (int64_t) (time / tick) * tick : time;
}

struct times
read_clocks (void)
{
  return (struct times){ shown (now.wall), shown (now.cpu) };
}

static void
spend (struct times rate, double size)
{
  now.wall += rate.wall * size;
  now.cpu += rate.cpu * size;
}

/* Return the times of a run of MIBS, as multiples of those of one thread.  */
static struct times
simulate (struct machine machine, int mibs)
{
  static struct times const one = { 1, 1 };
  int64_t const size = (int64_t) mibs * MIB;
  struct pace pace;
  CHECK (pace_init (&pace, size));
  now = (struct times){ 0, 0 };
  tick = machine.tick;

  bool had_two = false;
  int64_t done = 0;
  while (done < size)
    {
      bool const two = pace_wants_two (&pace);
      int const step = two ? CHUNK : PIECE;
      spend (one, two && !had_two ? START_TIME : 0);
      spend (one, done == (int64_t) 20 * PIECE ? machine.delay : 0);
      spend (two ? machine.two[done > size / 2] : one, step);
      pace_add (&pace, step);
      done += step;
      had_two = two;
    }
  double const alone = (double) done + machine.delay;
  printf ("%d MiB: %.3f, CPU %.3f\n", mibs, now.wall / alone, now.cpu / alone);
  return (struct times){ now.wall / alone, now.cpu / alone };
}

static struct times
steady (struct times two, int mibs)
{
  return simulate ((struct machine){ .two = { two, two } }, mibs);
}

int
main (void)
{
  setvbuf (stdout, NULL, _IOLBF, 0);
  struct times const gain = { 0.65, 1.15 };
  struct times const loss = { 1.35, 1.6 };

  /* Slower, no faster, and not faster by enough for the CPU time.  */
  struct times const losses[] = { loss,         { 3, 1.1 }, { 1.05, 1 },
                                  { 1.1, 0.8 }, { 1, 1.2 }, { 0.9, 1.5 } };
  for (size_t i = 0; i < sizeof losses / sizeof *losses; i++)
    for (int mibs = 256; mibs <= 65536; mibs *= 16)
      {
        struct times const times = steady (losses[i], mibs);
        CHECK (times.wall <= 1.05 && times.cpu <= 1.15);
      }

  CHECK (steady (gain, 256).wall < 0.73);
  CHECK (steady (gain, 4096).wall < 0.67);
  CHECK (steady ((struct times){ 0.6, 1.5 }, 4096).wall < 0.62);

  /* The load of the machine changes.  */
  CHECK (simulate ((struct machine){ .two = { gain, loss } }, 4096).wall
         < 0.88);
  CHECK (simulate ((struct machine){ .two = { loss, gain } }, 4096).wall
         < 0.88);

  /* One thread seems slower than it is, or the clocks are coarse.  */
  CHECK (simulate ((struct machine){ { loss, loss }, .delay = 20 * MIB }, 256)
             .wall
         <= 1.05);
  CHECK (simulate ((struct machine){ { loss, loss }, .tick = 10 * MIB }, 4096)
             .wall
         <= 1.05);

  struct pace pace;
  CHECK (!pace_init (&pace, (int64_t) 63 * MIB));
  return EXIT_SUCCESS;
}
