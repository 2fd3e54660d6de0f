/* An output file that is replaced all at once or not at all.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/output-file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "areadlink.h"
#include "dirname.h"
#include "fcntl--.h"
#include "filenamecat.h"
#include "io/descriptor.h"
#include "io/files/attributes.h"
#include "minmax.h"
#include "same-inode.h"
#include "stream/text.h"
#include "xalloc.h"

enum
{
  LINKS_MAX = 40,
  NOT_A_DESCRIPTOR = -1,
  /* As /proc/1/fd/3 is.  */
  OTHERS_DESCRIPTOR = -2
};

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
only_directory_refuses (struct output_file const *self)
{
  return self->target_exists
         && (errno == EACCES || errno == EPERM || errno == EROFS
             || errno == EBUSY || errno == EXDEV);
}

static bool
open_temporary (struct output_file *self)
{
  /* None may read it until it is complete.  Setting attributes takes the
     right to write.  */
  mode_t const mode = self->target_exists ? S_IWUSR : NEW_FILE_MODE;
  self->route = BY_RENAMING;
  if (temporary_open (&self->temporary, self->target, mode))
    return true;
  if (!only_directory_refuses (self))
    return false;

  char const *directory = getenv ("TMPDIR");
  char *neighbour = file_name_concat (
      directory && *directory ? directory : "/tmp", ".", NULL);
  self->route = BY_COPYING;
  bool const opened = temporary_open (&self->temporary, neighbour, mode);
  free (neighbour);
  return opened;
}

int
output_file_open (struct output_file *self, char const *name)
{
  *self = (struct output_file){ .target = follow_links (name),
                                .temporary = NO_TEMPORARY };
  int descriptor = named_descriptor (self->target);
  if (descriptor == OTHERS_DESCRIPTOR)
    return open (name, O_WRONLY | O_APPEND | O_NOCTTY | O_BINARY);
  if (descriptor != NOT_A_DESCRIPTOR)
    return share_descriptor (descriptor);

  self->target_exists = stat (name, &self->target_status) == 0;
  if (!self->target_exists && (errno != ENOENT || !*name))
    return -1;
  if (self->target_exists && !S_ISREG (self->target_status.st_mode))
    return open (name, O_WRONLY | O_NOCTTY | O_BINARY);
  /* Renaming would get round the file's protection.  */
  if (self->target_exists && access (self->target, W_OK) != 0)
    return -1;
  return open_temporary (self) ? self->temporary.fd : -1;
}

char const *
output_file_name_in (struct output_file const *self, char const *directory)
{
  char *parent = beside (self->target, ".");
  struct stat ours;
  struct stat theirs;
  bool const same = stat (parent, &ours) == 0 && stat (directory, &theirs) == 0
                    && SAME_INODE (ours, theirs);
  free (parent);
  return same ? last_component (self->target) : NULL;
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
copy_into_target (struct output_file *self)
{
  int out = open (self->target, O_WRONLY | O_NOCTTY | O_BINARY);
  if (out < 0)
    return false;
  sigset_t before = block_signals ();
  bool done = overwrite (self->temporary.fd, out) && close (out) == 0;
  temporary_discard (&self->temporary);
  restore_signals (&before);
  return done;
}

bool
output_file_commit (struct output_file *self, int fd)
{
  if (self->route == DIRECTLY)
    return close (fd) == 0;
  if (!temporary_flush (&self->temporary))
    return false;

  /* Where attributes cannot be set, the target keeps its own.  */
  if (self->route == BY_COPYING
      || (self->target_exists
          && !copy_attributes (self->target, &self->target_status, fd)))
    return copy_into_target (self);
  if (self->target_exists && !sync_file (fd))
    return false;
  return temporary_publish (&self->temporary, self->target, true)
         || (only_directory_refuses (self) && copy_into_target (self));
}
