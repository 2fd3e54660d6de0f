/* Run a test in the same surroundings wherever make check is run: with no
   terminal and no input, with every signal in its usual state, and for at most
   TEST_SECONDS.  A shell cannot do that, since it may not undo an ignored or a
   blocked signal.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum
{
  DEFAULT_SECONDS = 900,
  HARD_ERROR = 99 /* To automake.  */
};

static pid_t test;
static volatile sig_atomic_t stopped_by;

/* The test leads a process group, unless it has only just been forked.  */
static void
stop_test (int number)
{
  stopped_by = number;
  kill (-test, SIGKILL);
  kill (test, SIGKILL);
}

static void
stop_test_on (int number, bool even_if_ignored)
{
  struct sigaction action;
  sigaction (number, NULL, &action);
  if (even_if_ignored || action.sa_handler != SIG_IGN)
    sigaction (number, &(struct sigaction){ .sa_handler = stop_test }, NULL);
}

static _Noreturn void
become_test (char **command)
{
  setsid ();
  for (int number = 1; number < NSIG; number++)
    signal (number, SIG_DFL);
  int const input = open ("/dev/null", O_RDONLY);
  if (input > STDIN_FILENO)
    {
      dup2 (input, STDIN_FILENO);
      close (input);
    }
  execvp (*command, command);
  perror (*command);
  _exit (HARD_ERROR);
}

int
main (int argc, char **argv)
{
  char const *limit = getenv ("TEST_SECONDS");
  unsigned const seconds
      = limit && *limit ? strtoul (limit, NULL, 10) : DEFAULT_SECONDS;
  sigset_t none;
  sigemptyset (&none);
  sigprocmask (SIG_SETMASK, &none, NULL);
  signal (SIGCHLD, SIG_DFL);

  if (argc < 2 || (test = fork ()) < 0)
    return HARD_ERROR;
  if (test == 0)
    become_test (argv + 1);

  stop_test_on (SIGALRM, true);
  stop_test_on (SIGHUP, false);
  stop_test_on (SIGINT, false);
  stop_test_on (SIGTERM, false);
  alarm (seconds);
  int status;
  while (waitpid (test, &status, 0) < 0)
    if (errno != EINTR)
      return HARD_ERROR;

  /* A test that fails may leave processes that wait for it.  */
  kill (-test, SIGKILL);
  if (stopped_by == SIGALRM)
    fprintf (stderr, "FAILED: %s has not ended after %u seconds\n",
             argv[argc - 1], seconds);
  return WIFEXITED (status) ? WEXITSTATUS (status) : 128 + WTERMSIG (status);
}
