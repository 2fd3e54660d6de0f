/* An output file that is replaced all at once or not at all.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/output-file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "areadlink.h"
#include "fcntl--.h"
#include "filenamecat.h"
#include "io/descriptor.h"
#include "io/files/attributes.h"
#include "io/files/temporary.h"
#include "minmax.h"
#include "stream/text.h"
#include "xalloc.h"

enum
{
  LINKS_MAX = 40,
  NOT_A_DESCRIPTOR = -1,
  /* As /proc/1/fd/3 is.  */
  OTHERS_DESCRIPTOR = -2
};

/* How the contents get into the target.  */
static enum
{
  DIRECTLY,
  BY_RENAMING,
  BY_COPYING
} route;

static char *target;
static bool target_exists;
static struct stat target_status;

/* Return the number of the open descriptor that NAME stands for, or one of
   the values above.  */
static int
named_descriptor (char const *name)
{
  static char const *const standard[]
      = { "/dev/stdin", "/dev/stdout", "/dev/stderr" };
  for (int fd = 0; fd < 3; fd++)
    if (strcmp (name, standard[fd]) == 0)
      return fd;

  struct span const whole = span_of (name);
  char const *directory = find_word (whole.start, whole.end, "/fd/");
  struct span const owner = { name, directory };
  char const *digits = within (directory, whole.end, 4);
  if (digits == whole.end || *skip_while (digits, whole.end, c_isdigit))
    return NOT_A_DESCRIPTOR;

  if (!span_equal (owner, span_of ("/dev"))
      && !span_equal (owner, span_of ("/proc/self"))
      && !span_equal (owner, span_of ("/proc/thread-self")))
    {
      char const *process = within (name, directory, sizeof "/proc/" - 1);
      if (!span_starts (owner, "/proc/")
          || skip_while (process, directory, c_isdigit) < directory)
        return NOT_A_DESCRIPTOR;
      if (strtol (process, NULL, 10) != getpid ())
        return OTHERS_DESCRIPTOR;
    }
  long fd = strtol (digits, NULL, 10);
  return fd < INT_MAX ? (int) fd : INT_MAX;
}

/* Return a copy of FD, so that closing it leaves standard error open.  */
static int
share_descriptor (int fd)
{
  int flags = fcntl (fd, F_GETFL);
  if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY)
    return fcntl (fd, F_DUPFD, STDERR_FILENO + 1);
  errno = EBADF;
  return -1;
}

/* Follow NAME's symbolic links, even to a file that does not exist yet.  */
static char *
follow_links (char const *name)
{
  char *file = xstrdup (name);
  char *link;
  for (int i = 0; i < LINKS_MAX && named_descriptor (file) == NOT_A_DESCRIPTOR
                  && (link = areadlink_with_size (file, 0));
       i++)
    {
      char *next = beside (file, link);
      free (link);
      free (file);
      file = next;
    }
  return file;
}

/* Does the error of a call on the target's directory leave hope that the
   target itself can be written?  */
static bool
only_directory_refuses (void)
{
  return target_exists
         && (errno == EACCES || errno == EPERM || errno == EROFS
             || errno == EBUSY || errno == EXDEV);
}

static int
open_temporary (void)
{
  /* None may read it until it is complete.  Setting attributes takes the
     right to write.  */
  mode_t const mode = target_exists ? S_IWUSR : NEW_FILE_MODE;
  route = BY_RENAMING;
  int fd = temporary_open (target, mode);
  if (fd >= 0 || !only_directory_refuses ())
    return fd;

  char const *directory = getenv ("TMPDIR");
  char *neighbour = file_name_concat (
      directory && *directory ? directory : "/tmp", ".", NULL);
  route = BY_COPYING;
  fd = temporary_open (neighbour, mode);
  free (neighbour);
  return fd;
}

int
output_file_open (char const *name)
{
  target = follow_links (name);
  int descriptor = named_descriptor (target);
  if (descriptor == OTHERS_DESCRIPTOR)
    return open (name, O_WRONLY | O_APPEND | O_NOCTTY | O_BINARY);
  if (descriptor != NOT_A_DESCRIPTOR)
    return share_descriptor (descriptor);

  target_exists = stat (name, &target_status) == 0;
  if (!target_exists && (errno != ENOENT || !*name))
    return -1;
  if (target_exists && !S_ISREG (target_status.st_mode))
    return open (name, O_WRONLY | O_NOCTTY | O_BINARY);
  /* Renaming would get round the file's protection.  */
  if (target_exists && access (target, W_OK) != 0)
    return -1;
  return open_temporary ();
}

/* Some file systems cannot do that.  */
static bool
sync_file (int fd)
{
#ifdef F_FULLFSYNC
  /* On macOS, fsync leaves the data in the cache of the drive.  */
  if (fcntl (fd, F_FULLFSYNC) == 0)
    return true;
#endif
  return fsync (fd) == 0 || errno == EINVAL || errno == ENOTSUP;
}

/* Copy the bytes from START up to END of the file IN to the same place in
   OUT.  */
static bool
copy_range (int in, int out, off_t start, off_t end)
{
  static char buffer[128 * 1024];
  if (lseek (in, start, SEEK_SET) < 0 || lseek (out, start, SEEK_SET) < 0)
    return false;
  while (start < end)
    {
      errno = EIO;
      idx_t size = read_some (
          in, buffer, (idx_t) MIN (end - start, (off_t) sizeof buffer));
      if (size <= 0 || write_all (out, buffer, size) < size)
        return false;
      start += size;
    }
  return true;
}

/* Write what makes the target longer first: on a full disk that can still be
   undone.  */
static bool
overwrite (int in, int out)
{
  off_t const old_size = lseek (out, 0, SEEK_END);
  off_t const size = lseek (in, 0, SEEK_END);
  if (old_size < 0 || size < 0)
    return false;
  if (size > old_size
      && !(copy_range (in, out, old_size, size) && sync_file (out)))
    {
      int cause = errno;
      if (ftruncate (out, old_size) == 0)
        errno = cause;
      return false;
    }
  return copy_range (in, out, 0, MIN (size, old_size))
         && ftruncate (out, size) == 0 && sync_file (out);
}

static bool
copy_into_target (int fd)
{
  int out = open (target, O_WRONLY | O_NOCTTY | O_BINARY);
  if (out < 0)
    return false;
  sigset_t before = block_signals ();
  bool done = overwrite (fd, out) && close (out) == 0;
  temporary_discard ();
  restore_signals (&before);
  return done;
}

bool
output_file_commit (int fd)
{
  if (route == DIRECTLY)
    return close (fd) == 0;
  if (!temporary_flush ())
    return false;

  /* Where attributes cannot be set, the target keeps its own.  */
  if (route == BY_COPYING
      || (target_exists && !copy_attributes (target, &target_status, fd)))
    return copy_into_target (fd);
  if (target_exists && !sync_file (fd))
    return false;
  return temporary_publish (target, true)
         || (only_directory_refuses () && copy_into_target (fd));
}
