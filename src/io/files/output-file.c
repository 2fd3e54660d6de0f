/* An output file that keeps its old contents until the new ones are complete.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/output-file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "areadlink.h"
#include "dirname.h"
#include "fcntl--.h"
#include "filenamecat.h"
#include "io/descriptor.h"
#include "io/files/attributes.h"
#include "io/files/signals.h"
#include "minmax.h"
#include "same-inode.h"
#include "stream/text.h"
#include "xalloc.h"

enum
{
  /* The most symbolic links to follow, in case they form a loop.  */
  LINKS_MAX = 40,

  NOT_A_DESCRIPTOR = -1,
  /* A descriptor of another process, such as /proc/1/fd/3.  */
  FOREIGN_DESCRIPTOR = -2
};

/* If NAME stands for a descriptor of this process, as /dev/stdout, /dev/fd/3
   and /proc/self/fd/3 do, return its number.  Otherwise return
   NOT_A_DESCRIPTOR or FOREIGN_DESCRIPTOR.  */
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
        return FOREIGN_DESCRIPTOR;
    }
  long fd = strtol (digits, NULL, 10);
  return fd < INT_MAX ? (int) fd : INT_MAX;
}

/* Return a duplicate of FD, or -1 if FD is not open for writing.  The output
   is closed at the end, and after -o /dev/stderr that must not close
   descriptor 2, which messages still need.  */
static int
share_descriptor (int fd)
{
  int flags = fcntl (fd, F_GETFL);
  if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY)
    return fcntl (fd, F_DUPFD, STDERR_FILENO + 1);
  errno = EBADF;
  return -1;
}

/* Return the name that NAME's symbolic links lead to, newly allocated, even if
   no such file exists yet.  Stop at a name that stands for a descriptor.  */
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

/* Creating or renaming a file in the target's directory has failed.  Does
   errno suggest that the target could still be overwritten in place?  That is
   so in a read-only or sticky directory, and if the target is a bind mount. */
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
  /* The file that is being replaced may be private, and a new one may turn out
     to hold a secret.  So let nobody else open the temporary until it is
     complete: to change its mode would not shut them out again.  Its owner
     needs write permission in order to set extended attributes.  */
  mode_t const mode = self->target_exists ? S_IWUSR : PRIVATE_FILE_MODE;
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
  if (descriptor == FOREIGN_DESCRIPTOR)
    return open (name, O_WRONLY | O_APPEND | O_NOCTTY | O_BINARY);
  if (descriptor != NOT_A_DESCRIPTOR)
    return share_descriptor (descriptor);

  self->target_exists = stat (name, &self->target_status) == 0;
  if (!self->target_exists && (errno != ENOENT || !*name))
    return -1;
  if (self->target_exists && !S_ISREG (self->target_status.st_mode))
    return open (name, O_WRONLY | O_NOCTTY | O_BINARY);
  /* Refuse a write-protected file, although renaming could replace it.  */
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

/* Force the data of FD to the disk.  It is no failure if the file system does
   not support that.  */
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

/* Copy the bytes from START up to END of the file IN to the same offsets in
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

/* Replace the contents of the file OUT with those of IN.  Write the bytes that
   go beyond OUT's old end first: if the disk fills up then, truncating OUT
   restores it, and none of its old contents have been lost.  */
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

/* Overwrite the target in place, for when it cannot be replaced by renaming.
   Signals are blocked so that they cannot leave it half written.  */
static bool
copy_into_target (struct output_file *self)
{
  int out = open (self->target, O_WRONLY | O_NOCTTY | O_BINARY);
  if (out < 0)
    return false;
  sigset_t before = block_signals ();
  bool done = overwrite (self->temporary.fd, out) && close (out) == 0;
  restore_signals (&before);
  return done;
}

/* Give the private temporary file the target's name, and the permissions of a
   file that is created there with MODE.  Those depend on the umask or on the
   directory's default access list, so create an empty model to see.  If they
   cannot be copied from the model, copy the contents to it instead.  */
static bool
publish_with_mode (struct output_file *self, mode_t mode)
{
  struct temporary *file = &self->temporary;
  struct temporary model = NO_TEMPORARY;
  model.nameless = file->nameless;
  if (!temporary_open (&model, self->target, mode))
    return false;
  bool const done
      = copy_permissions (self->target, model.fd, file->fd)
            ? temporary_publish (file, self->target, true)
            : overwrite (file->fd, model.fd)
                  && temporary_publish (&model, self->target, true);
  temporary_discard (&model);
  return done;
}

bool
output_file_commit (struct output_file *self, int fd, mode_t mode)
{
  if (self->route == DIRECTLY)
    return close (fd) == 0;
  if (!temporary_flush (&self->temporary))
    return false;
  if (!self->target_exists)
    return publish_with_mode (self, mode);

  /* If the new file cannot be given the target's attributes, copy the contents
     into the target instead, which then keeps them.  */
  if (self->route == BY_COPYING
      || !copy_attributes (self->target, &self->target_status, fd))
    return copy_into_target (self);
  if (!sync_file (fd))
    return false;
  return temporary_publish (&self->temporary, self->target, true)
         || (only_directory_refuses (self) && copy_into_target (self));
}
