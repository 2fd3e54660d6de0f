/* Act as a file system that has no '?' in names, as vfat has not, under a
   kernel that forgets the umask for a file without a name.

   This is loaded before the C library.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <errno.h>
#include <linux/fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>

long syscall (long number, ...);

int
linkat (int from_fd, char const *from, int to_fd, char const *to, int flags)
{
  errno = EINVAL;
  return strchr (to, '?')
             ? -1
             : (int) syscall (SYS_linkat, from_fd, from, to_fd, to, flags);
}

int
openat (int directory, char const *name, int flags, int mode)
{
  int fd = (int) syscall (SYS_openat, directory, name, flags, mode);
  if (fd >= 0 && (flags & O_TMPFILE) == O_TMPFILE && getenv ("FORGETS_UMASK"))
    syscall (SYS_fchmod, fd, mode);
  return fd;
}

int openat64 (int, char const *, int, int) __attribute__ ((alias ("openat")));
