/* Let a test see, and spoil, the start of the second thread.

   In a copy of the program with tiny chunks, this takes the place of
   pthread_create.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#undef pthread_create
#include <config.h>

#if USE_POSIX_THREADS

#  include <errno.h>
#  include <pthread.h>
#  include <stdlib.h>

/* Run the shell command BEFORE_THREAD, and make no thread if that fails.  */
int
spied_pthread_create (pthread_t *thread, pthread_attr_t const *attributes,
                      void *(*function) (void *), void *argument)
{
  char const *command = getenv ("BEFORE_THREAD");
  /* NOLINTNEXTLINE(cert-env33-c): the command is the test's own.  */
  return command && system (command) != 0
             ? EAGAIN
             : pthread_create (thread, attributes, function, argument);
}

#endif
