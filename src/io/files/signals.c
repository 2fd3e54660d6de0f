/* Keep signals from leaving a file, or the record of it, half done.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/signals.h"

#include <errno.h>
#include <stdlib.h>

static void (*volatile clean_up) (void);

static void
die_cleanly (int number)
{
  clean_up ();
  signal (number, SIG_DFL);
  raise (number);
}

/* Catch the signal NUMBER, unless it is being ignored or has a handler.  */
static void
catch_signal (int number)
{
  struct sigaction action;
  if (sigaction (number, NULL, &action) == 0 && action.sa_handler == SIG_DFL)
    {
      action = (struct sigaction){ .sa_handler = die_cleanly };
      sigfillset (&action.sa_mask);
      sigaction (number, &action, NULL);
    }
}

/* Catch every signal that would end the process.  Those listed here do not. */
static void
catch_fatal_signals (void)
{
  static bool caught;
  if (caught)
    return;
  caught = true;
  for (int number = 1; number < NSIG; number++)
    if (number != SIGCHLD && number != SIGCONT && number != SIGTSTP
        && number != SIGTTIN && number != SIGTTOU && number != SIGURG
#ifdef SIGINFO
        && number != SIGINFO
#endif
#ifndef __linux__
        && number != SIGIO
#endif
        && number != SIGWINCH)
      catch_signal (number);
}

void
clean_up_at_end (void (*function) (void))
{
  if (!clean_up)
    atexit (function);
  clean_up = function;
  catch_fatal_signals ();
}

sigset_t
block_signals (void)
{
  sigset_t all;
  sigset_t before;
  sigfillset (&all);
  sigprocmask (SIG_BLOCK, &all, &before);
  return before;
}

void
restore_signals (sigset_t const *before)
{
  int saved_errno = errno;
  sigprocmask (SIG_SETMASK, before, NULL);
  errno = saved_errno;
}
