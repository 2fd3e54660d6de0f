/* Let a test see, and spoil, the start of the second thread.

   In a copy of the program with tiny chunks, these take the place of
   pthread_create, pthread_join and the clocks.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#undef pthread_create
#undef pthread_join
#include <config.h>

#include <errno.h>
#include <stdlib.h>

#include "io/pace.h"

static bool has_two_threads;

/* Make two threads seem fast, or slow if SLOW_THREADS is set.  */
struct times
read_clocks (void)
{
  static double now;
  now += !has_two_threads ? 10 : getenv ("SLOW_THREADS") ? 100 : 1;
  return (struct times){ now, now };
}

#if USE_POSIX_THREADS

#  include <pthread.h>

/* Run the shell command BEFORE_THREAD, and make no thread if that fails.  */
int
spied_pthread_create (pthread_t *thread, pthread_attr_t const *attributes,
                      void *(*function) (void *), void *argument)
{
  char const *command = getenv ("BEFORE_THREAD");
  /* NOLINTNEXTLINE(cert-env33-c): the command is the test's own.  */
  if (command && system (command) != 0)
    return EAGAIN;
  has_two_threads = true;
  return pthread_create (thread, attributes, function, argument);
}

int
spied_pthread_join (pthread_t thread, void **result)
{
  int const error = pthread_join (thread, result);
  has_two_threads = false;
  return error;
}

#endif
