/* Log the calls with which basenc handles files, and make some of them fail.

   This is loaded before the C library, and is steered by the environment:

   CALL_LOG    gets a line for each call: its name, and the file that it is
   for. FAIL_AT     is the number of a call, from 1, that fails with
   FAIL_ERRNO. LACKS       lists what the file system cannot do; see refusal.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#define _GNU_SOURCE /* NOLINT: the C library asks for this name.  */
#include <dlfcn.h>
#include <errno.h>
#include <linux/fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>

/* The usual headers would declare the functions below with other types.  */
long syscall (long number, ...);
int dprintf (int fd, char const *format, ...);
int snprintf (char *out, size_t size, char const *format, ...);

enum
{
  PATH_SIZE = 4096
};

static bool
lacks (char const *feature)
{
  char const *features = getenv ("LACKS");
  return features && strstr (features, feature);
}

/* Return the errno that the file system always gives for CALL on FILE, or 0.
   FLAGS are those of an open.  */
static int
refusal (char const *call, char const *file, long flags)
{
  bool const nameless = (flags & O_TMPFILE) == O_TMPFILE;
  if ((nameless || flags & O_CREAT) && lacks ("new-files")
      && strncmp (file, "out/", 4) == 0)
    return EACCES;
  if (nameless && lacks ("nameless"))
    return EOPNOTSUPP;
  if (strncmp (call, "link", 4) == 0 && lacks ("links"))
    return EPERM;
  if (strcmp (call, "renameat2") == 0 && lacks ("noreplace"))
    return EINVAL;
  if (strcmp (call, "rename") == 0 && lacks ("renaming"))
    return EBUSY;
  if (strcmp (call, "fsync") == 0 && lacks ("syncing"))
    return EINVAL;
  return 0;
}

static long
number_in (char const *variable)
{
  char const *text = getenv (variable);
  return text ? strtol (text, NULL, 10) : 0;
}

/* Log CALL on FILE, and return true, with errno set, if it is to fail.  */
static bool
fails (char const *call, char const *file, long flags)
{
  static long count;
  int const saved_errno = errno;
  int const log = (int) syscall (SYS_openat, AT_FDCWD, getenv ("CALL_LOG"),
                                 O_WRONLY | O_APPEND | O_CREAT, 0600);
  if (log >= 0)
    {
      dprintf (log, "%s %s\n", call, file);
      syscall (SYS_close, log);
    }
  int const error = ++count == number_in ("FAIL_AT")
                        ? (int) number_in ("FAIL_ERRNO")
                        : refusal (call, file, flags);
  errno = error ? error : saved_errno;
  return error;
}

static char const *
named (long name)
{
  return (char const *) name; /* NOLINT(performance-no-int-to-ptr)  */
}

static char const *
open_as (long fd)
{
  static char path[PATH_SIZE];
  char link[PATH_SIZE];
  int const saved_errno = errno;
  snprintf (link, sizeof link, "/proc/self/fd/%d", (int) fd);
  long size = syscall (SYS_readlinkat, AT_FDCWD, link, path, sizeof path - 1);
  path[size < 0 ? 0 : size] = '\0';
  errno = saved_errno;
  return path;
}

/* Define SYMBOL to pass on whatever arguments it has, unless it is to fail. */
typedef long long call (long, long, long, long, long);
#define WRAP_AS(symbol, name, file, flags)                         \
  long long symbol (long a, long b, long c, long d, long e)        \
  {                                                                \
    call *const next = (call *) dlsym (RTLD_NEXT, #symbol);        \
    return fails (#name, file, flags) ? -1 : next (a, b, c, d, e); \
  }
#define WRAP(name, file) WRAP_AS (name, name, file, 0)
#define WRAP_BOTH(name, file, flags) \
  WRAP_AS (name, name, file, flags)  \
  WRAP_AS (name##64, name, file, flags)

/* clang-format off */
WRAP (access, named (a))
WRAP (close, open_as (a))
WRAP (dup, open_as (a))
WRAP (fchmod, open_as (a))
WRAP (fchown, open_as (a))
WRAP (fsetxattr, open_as (a))
WRAP (fsync, open_as (a))
WRAP (getxattr, named (a))
WRAP (link, named (b))
WRAP (linkat, named (d))
WRAP (listxattr, named (a))
WRAP (mkdir, named (a))
WRAP (read, open_as (a))
WRAP (rename, named (b))
WRAP (renameat2, named (d))
WRAP (unlink, named (a))
WRAP (write, open_as (a))
WRAP_BOTH (fstat, open_as (a), 0)
WRAP_BOTH (ftruncate, open_as (a), 0)
WRAP_BOTH (lseek, open_as (a), 0)
WRAP_BOTH (lstat, named (a), 0)
WRAP_BOTH (open, named (a), b)
WRAP_BOTH (openat, named (b), c)
WRAP_BOTH (pread, open_as (a), 0)
WRAP_BOTH (stat, named (a), 0)
