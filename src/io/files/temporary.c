/* A file that has no name of its own until it is complete.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attribute.h"
#include "dirname.h"
#include "fcntl--.h"
#include "intprops.h"
#include "io/files/signals.h"
#include "tempname.h"
#include "unistd-safer.h"
#include "xalloc.h"

#define DESCRIPTORS "/proc/self/fd/"

/* The files that have hidden names, which must be removed if the process ends.
   This is global so that a signal handler can find them.  It changes only
   while signals are blocked.  */
static struct temporary *volatile hidden_files;

static void
remove_hidden_files (void)
{
  for (; hidden_files; hidden_files = hidden_files->next_hidden)
    unlink (hidden_files->hidden_name);
}

char *
beside (char const *file, char const *name)
{
  size_t directory_size
      = IS_ABSOLUTE_FILE_NAME (name) ? 0 : last_component (file) - file;
  size_t name_size = strlen (name) + 1;
  char *result = xmalloc (directory_size + name_size);
  memcpy (result, file, directory_size);
  memcpy (result + directory_size, name, name_size);
  return result;
}

/* Give the file a hidden name in the directory of NEIGHBOUR.  MAKE is called
   with a random name and ARGUMENT, to create or link the file under that name,
   and is called again if the name is taken.  Return MAKE's result, which is
   negative on failure.  Signals must be blocked.  */
static int
give_hidden_name (struct temporary *self, char const *neighbour,
                  int (*make) (char *, void *), void *argument)
{
  char *name = beside (neighbour, ".basenc-XXXXXX");
  int const result = try_tempname (name, 0, argument, make);
  if (result < 0)
    free (name);
  else
    {
      self->hidden_name = name;
      self->next_hidden = hidden_files;
      hidden_files = self;
    }
  return result;
}

/* The file no longer has its hidden name.  Signals must be blocked.  */
static void
forget_hidden_name (struct temporary *self)
{
  struct temporary *volatile *link = &hidden_files;
  while (*link != self)
    link = &(*link)->next_hidden;
  *link = self->next_hidden;
  free (self->hidden_name);
  self->hidden_name = NULL;
}

static void
remove_hidden_name (struct temporary *self)
{
  if (!self->hidden_name)
    return;
  int const saved_errno = errno;
  sigset_t const before = block_signals ();
  unlink (self->hidden_name);
  forget_hidden_name (self);
  restore_signals (&before);
  errno = saved_errno;
}

static int
create (char *name, void *mode)
{
  return open (name, O_RDWR | O_CREAT | O_EXCL | O_BINARY, *(mode_t *) mode);
}

/* Give NAME to the nameless file whose descriptor is *FD.  */
static int
link_nameless (char *name, void *fd)
{
  char source[sizeof DESCRIPTORS + INT_STRLEN_BOUND (int)];
  snprintf (source, sizeof source, DESCRIPTORS "%d", *(int *) fd);
  return linkat (AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW);
}

static int
open_nameless (MAYBE_UNUSED char const *neighbour, MAYBE_UNUSED mode_t mode)
{
  int fd = -1;
#ifdef O_TMPFILE
  char *directory = beside (neighbour, ".");
  /* Use openat, because gnulib's open ignores MODE unless O_CREAT is given. */
  fd = fd_safer (openat (AT_FDCWD, directory, O_RDWR | O_TMPFILE, mode));
  free (directory);
#endif
  return fd;
}

/* Find out whether nameless files work in the directory of NEIGHBOUR, by
   making an empty one and naming it.  To learn that only from a finished file
   would be too late.  Naming needs /proc and a hard link, which Android
   denies; and some versions of Linux do not apply the umask to such files.  */
static enum nameless_files
try_nameless_file (char const *neighbour)
{
  struct temporary probe = { .fd = open_nameless (neighbour, NEW_FILE_MODE) };
  /* The directory may not exist yet, so try again the next time.  */
  if (probe.fd < 0)
    return NAMELESS_UNTRIED;

  struct stat status;
  sigset_t const before = block_signals ();
  mode_t const mask = umask (0);
  umask (mask);
  bool const works
      = fstat (probe.fd, &status) == 0 && !(status.st_mode & mask)
        && give_hidden_name (&probe, neighbour, link_nameless, &probe.fd) == 0;
  temporary_discard (&probe);
  restore_signals (&before);
  return works ? NAMELESS_WORK : NAMELESS_FAIL;
}

bool
temporary_open (struct temporary *self, char const *neighbour, mode_t mode)
{
  if (self->nameless == NAMELESS_UNTRIED)
    {
      /* Make a write past "ulimit -f" fail with an error that is reported,
         instead of killing the process.  */
      signal (SIGXFSZ, SIG_IGN);
      self->nameless = try_nameless_file (neighbour);
    }
  if (self->nameless == NAMELESS_WORK)
    self->fd = open_nameless (neighbour, mode);
  if (self->fd < 0)
    {
      clean_up_at_end (remove_hidden_files);
      sigset_t const before = block_signals ();
      self->fd = give_hidden_name (self, neighbour, create, &mode);
      restore_signals (&before);
    }
  return self->fd >= 0;
}

bool
temporary_flush (struct temporary const *self)
{
  int copy = dup (self->fd);
  return copy >= 0 && close (copy) == 0;
}

/* Rename the file HIDDEN_NAME to NAME, unless that is taken.  */
static bool
rename_to_new (char const *hidden_name, char const *name)
{
  if (link (hidden_name, name) == 0)
    return unlink (hidden_name) == 0;

#if HAVE_RENAMEAT2 && defined RENAME_NOREPLACE
  if (renameat2 (AT_FDCWD, hidden_name, AT_FDCWD, name, RENAME_NOREPLACE) == 0)
    return true;
#endif

  /* The file system may support neither of those.  Claim the name by creating
     an empty file, which fails if it is taken, and then rename over that.  */
  int claim = open (name, O_WRONLY | O_CREAT | O_EXCL, 0);
  if (claim < 0)
    return false;
  close (claim);
  if (rename (hidden_name, name) == 0)
    return true;
  int saved_errno = errno;
  unlink (name);
  errno = saved_errno;
  return false;
}

/* Rename the file to NAME.  A nameless file gets here if NAME is taken, since
   linking cannot replace a file.  It first needs a hidden name.  */
static bool
publish_by_renaming (struct temporary *self, char const *name, bool replace)
{
  sigset_t const before = block_signals ();
  bool const was_nameless = !self->hidden_name;
  if (was_nameless)
    give_hidden_name (self, name, link_nameless, &self->fd);
  bool const done = self->hidden_name
                    && (replace ? rename (self->hidden_name, name) == 0
                                : rename_to_new (self->hidden_name, name));
  if (done)
    forget_hidden_name (self);
  else if (was_nameless)
    remove_hidden_name (self);
  restore_signals (&before);
  return done;
}

bool
temporary_publish (struct temporary *self, char const *name, bool replace)
{
  bool done
      = !self->hidden_name && link_nameless ((char *) name, &self->fd) == 0;
  if (!done && (self->hidden_name || (replace && errno == EEXIST)))
    done = publish_by_renaming (self, name, replace);
  if (done)
    temporary_discard (self);
  return done;
}

void
temporary_discard (struct temporary *self)
{
  int const saved_errno = errno;
  remove_hidden_name (self);
  if (self->fd >= 0)
    close (self->fd);
  self->fd = -1;
  errno = saved_errno;
}
