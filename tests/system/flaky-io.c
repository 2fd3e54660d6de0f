/* Make the system calls of basenc as awkward as POSIX allows.

   Linked into a copy of the program, these take the place of the C library's.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>
#include <sys/uio.h>

#include "attribute.h"

/* <unistd.h> may define these as inline functions or macros.  */
#undef read
#undef write
#undef close
#undef fchmod
#undef link
#undef linkat
ssize_t read (int fd, void *buffer, size_t size);
ssize_t write (int fd, void const *buffer, size_t size);
int close (int fd);
int fchmod (int fd, mode_t mode);
int link (char const *from, char const *to);
int linkat (int from_fd, char const *from, int to_fd, char const *to,
            int flags);

/* Fail two calls in three, in ways that ask for another try, and cut the
   others short.  */
static ssize_t
transfer (ssize_t (*call) (int, struct iovec const *, int), unsigned turn,
          int fd, struct iovec part)
{
  if (turn % 3)
    {
      errno = turn % 3 == 1 ? EINTR : EAGAIN;
      return -1;
    }
  size_t most = 1 + turn * 37 % 5000;
  if (part.iov_len > most)
    part.iov_len = most;
  return call (fd, &part, 1);
}

ssize_t
read (int fd, void *buffer, size_t size)
{
  static unsigned turn;
  return transfer (readv, turn++, fd, (struct iovec){ buffer, size });
}

ssize_t
write (int fd, void const *buffer, size_t size)
{
  static unsigned turn;
  return transfer (writev, turn++, fd,
                   (struct iovec){ (void *) buffer, size });
}

/* Fail for the descriptor that FAILING_CLOSE names, as a file system does
   that finds out late that it is full.  */
int
close (int fd)
{
  char const *failing = getenv ("FAILING_CLOSE");
  errno = ENOSPC;
  return failing && strtol (failing, NULL, 10) == fd ? -1 : 0;
}

/* As on a file system that has no modes.  */
int
fchmod (MAYBE_UNUSED int fd, MAYBE_UNUSED mode_t mode)
{
  errno = EPERM;
  return -1;
}

/* As on Android, which denies hard links, so that a temporary file needs a
   name.  */
int
linkat (MAYBE_UNUSED int from_fd, MAYBE_UNUSED char const *from,
        MAYBE_UNUSED int to_fd, MAYBE_UNUSED char const *to,
        MAYBE_UNUSED int flags)
{
  errno = EACCES;
  return -1;
}

int
link (char const *from, char const *to)
{
  return linkat (0, from, 0, to, 0);
}
