/* Keep signals from leaving a file, or the record of it, half done.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/signals.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

enum
{
  DEFERRAL_SECONDS = 1
};

static void (*volatile clean_up) (void);
static sig_atomic_t volatile deferring;
static sig_atomic_t volatile deferred; /* The first signal to wait, or 0.  */

static void
set_handler (int number, void (*handler) (int))
{
  struct sigaction action = { .sa_handler = handler, .sa_flags = SA_RESTART };
  sigfillset (&action.sa_mask);
  sigaction (number, &action, NULL);
}

static void
unblock (int number)
{
  sigset_t set;
  sigemptyset (&set);
  sigaddset (&set, number);
  sigprocmask (SIG_UNBLOCK, &set, NULL);
}

/* End the process by the deferred signal, or else by the signal NUMBER.  */
static _Noreturn void
die_cleanly (int number)
{
  if (deferred)
    number = deferred;
  if (clean_up)
    clean_up ();
  signal (number, SIG_DFL);
  raise (number);
  unblock (number);

  /* Only process 1 survives that.  Give the status that a shell would.  */
  _exit (128 + number);
}

/* Ask the timer, since a SIGALRM may also come from another process.  */
static bool
deferral_is_over (void)
{
  struct itimerval timer;
  return deferred && getitimer (ITIMER_REAL, &timer) == 0
         && timer.it_value.tv_sec == 0 && timer.it_value.tv_usec == 0;
}

static void
handle_signal (int number)
{
  if (!deferring || deferral_is_over ())
    die_cleanly (number);
  else if (!deferred)
    {
      deferred = number;
      set_handler (SIGALRM, handle_signal);
      alarm (DEFERRAL_SECONDS);
    }
}

/* Catch all signals but those listed here, which do not end the process, and
   those that are being ignored or have a handler.  */
static void
catch_fatal_signals (void)
{
  static bool caught;
  if (caught)
    return;
  caught = true;
  struct sigaction old;
  for (int number = 1; number < NSIG; number++)
    if (number != SIGCHLD && number != SIGCONT && number != SIGTSTP
        && number != SIGTTIN && number != SIGTTOU && number != SIGURG
#ifdef SIGINFO
        && number != SIGINFO
#endif
#ifndef __linux__
        && number != SIGIO
#endif
        && number != SIGWINCH && sigaction (number, NULL, &old) == 0
        && old.sa_handler == SIG_DFL)
      set_handler (number, handle_signal);

  /* SIGALRM ends a deferral, so it must not stay blocked.  If the parent has
     blocked it, ignore it until then, which also discards a pending one.  */
  sigset_t blocked;
  sigprocmask (SIG_BLOCK, NULL, &blocked);
  if (sigismember (&blocked, SIGALRM))
    signal (SIGALRM, SIG_IGN);
  unblock (SIGALRM);
}

void
obey_signals_as_process_1 (void)
{
  if (getpid () == 1)
    catch_fatal_signals ();
}

void
clean_up_at_end (void (*function) (void))
{
  if (!clean_up)
    atexit (function);
  clean_up = function;
  catch_fatal_signals ();
}

void
defer_signals (void)
{
  catch_fatal_signals ();
  deferring = true;
}

void
resume_signals (void)
{
  deferring = false;
  if (deferred)
    raise (deferred);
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
