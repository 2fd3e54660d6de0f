/* Read and write descriptors, whether or not they block.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stddef.h>

#include "full-write.h"
#include "safe-read.h"
#include "unistd-safer.h"

enum
{
  PAUSE_MS = 10,

  /* How long to wait for a leased file.  By default Linux itself breaks the
     lease after 45 seconds.  */
  LEASE_WAIT_MAX_MS = 120 * 1000
};

/* A read or write on FD has failed.  If errno says only that it would have
   blocked, wait for EVENT and return true, so that the caller tries again.  */
static bool
await (int fd, short event)
{
#if EAGAIN != EWOULDBLOCK
  if (errno == EWOULDBLOCK)
    errno = EAGAIN;
#endif
  struct pollfd request = { .fd = fd, .events = event };
  if (errno != EAGAIN || (poll (&request, 1, -1) < 0 && errno != EINTR))
    return false;
  /* macOS cannot poll a terminal, so there just let some time pass.  */
  if (request.revents & POLLNVAL)
    poll (NULL, 0, PAUSE_MS);
  return true;
}

idx_t
read_some (int fd, char *buffer, idx_t size)
{
  idx_t got;
  do
    got = (idx_t) safe_read (fd, buffer, size);
  while (got < 0 && await (fd, POLLIN));
  return got;
}

idx_t
write_all (int fd, char const *data, idx_t size)
{
  idx_t done = 0;
  while ((done += (idx_t) full_write (fd, data + done, size - done)) < size)
    if (!await (fd, POLLOUT))
      break;
  return done;
}

void
await_room (int fd)
{
  /* The reading end of a pipe never has room, but a write to it fails at
     once.  */
  if ((fcntl (fd, F_GETFL) & O_ACCMODE) == O_RDONLY)
    return;
  errno = EAGAIN;
  await (fd, POLLOUT);
}

int
open_to_read (int directory, char const *name, int flags)
{
  flags |= O_RDONLY | O_BINARY | O_NOCTTY | O_NOFOLLOW | O_NONBLOCK;
  for (int waited = 0;; waited += PAUSE_MS)
    {
      /* With O_NONBLOCK, opening a leased file fails with EWOULDBLOCK, but it
         also asks the holder to give up the lease.  */
      int const fd = fd_safer (openat (directory, name, flags));
      if (fd >= 0 || errno != EWOULDBLOCK || waited >= LEASE_WAIT_MAX_MS)
        return fd;
      poll (NULL, 0, PAUSE_MS);
    }
}
