/* A file that has no name of its own until it is complete.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/temporary.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "attribute.h"
#include "dirname.h"
#include "fcntl--.h"
#include "intprops.h"
#include "tempname.h"
#include "unistd-safer.h"
#include "xalloc.h"

#define DESCRIPTORS "/proc/self/fd/"

static int descriptor = -1;

/* Linux can make a file without any name, which not even SIGKILL leaves
   behind.  Otherwise it has this one.  Changed only while signals are
   blocked.  */
static char *hidden_name;
static volatile sig_atomic_t has_name;

static void
remove_name (void)
{
  if (has_name)
    unlink (hidden_name);
  has_name = false;
}

static void
die_cleanly (int number)
{
  remove_name ();
  signal (number, SIG_DFL);
  raise (number);
}

static void
catch_signal (int number)
{
  struct sigaction action;
  if (sigaction (number, NULL, &action) == 0 && action.sa_handler == SIG_DFL)
    {
      action = (struct sigaction){ .sa_handler = die_cleanly };
      sigfillset (&action.sa_mask);
      sigaction (number, &action, NULL);
    }
}

/* Catch every signal that would end the process.  */
static void
arrange_removal (void)
{
  static bool arranged;
  if (arranged)
    return;
  arranged = true;
  for (int number = 1; number < NSIG; number++)
    if (number != SIGCHLD && number != SIGCONT && number != SIGTSTP
        && number != SIGTTIN && number != SIGTTOU && number != SIGURG
#ifdef SIGINFO
        && number != SIGINFO
#endif
#ifndef __linux__
        && number != SIGIO
#endif
        && number != SIGWINCH)
      catch_signal (number);
  atexit (remove_name);
}

sigset_t
block_signals (void)
{
  sigset_t all;
  sigset_t before;
  sigfillset (&all);
  sigprocmask (SIG_BLOCK, &all, &before);
  return before;
}

void
restore_signals (sigset_t const *before)
{
  int saved_errno = errno;
  sigprocmask (SIG_SETMASK, before, NULL);
  errno = saved_errno;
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

/* Have MAKE put a file under a new hidden name beside NEIGHBOUR.  */
static int
make_hidden (char const *neighbour, int (*make) (char *, void *),
             void *argument)
{
  free (hidden_name);
  hidden_name = beside (neighbour, ".basenc-XXXXXX");
  int result = try_tempname (hidden_name, 0, argument, make);
  has_name = result >= 0;
  return result;
}

static int
create (char *name, void *mode)
{
  return open (name, O_RDWR | O_CREAT | O_EXCL | O_BINARY, *(mode_t *) mode);
}

static int
link_nameless (char *name, MAYBE_UNUSED void *unused)
{
  char source[sizeof DESCRIPTORS + INT_STRLEN_BOUND (int)];
  snprintf (source, sizeof source, DESCRIPTORS "%d", descriptor);
  return linkat (AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW);
}

static int
open_nameless (MAYBE_UNUSED char const *neighbour, MAYBE_UNUSED mode_t mode)
{
  int fd = -1;
#ifdef O_TMPFILE
  char *directory = beside (neighbour, ".");
  /* gnulib's open passes the mode on only with O_CREAT.  */
  fd = fd_safer (openat (AT_FDCWD, directory, O_RDWR | O_TMPFILE, mode));
  free (directory);
#endif
  return fd;
}

/* Try a nameless file on an empty one, since by the time that a real one fails
   it is too late.  Naming it takes /proc and a hard link, which Android
   denies; and some kernels forget to apply the umask.  */
static bool
nameless_files_work (char const *neighbour)
{
  static bool tried;
  static bool work;
  if (tried || (descriptor = open_nameless (neighbour, NEW_FILE_MODE)) < 0)
    return work;
  tried = true;

  struct stat status;
  sigset_t before = block_signals ();
  mode_t const mask = umask (0);
  umask (mask);
  work = fstat (descriptor, &status) == 0 && !(status.st_mode & mask)
         && make_hidden (neighbour, link_nameless, NULL) == 0;
  temporary_discard ();
  restore_signals (&before);
  return work;
}

int
temporary_open (char const *neighbour, mode_t mode)
{
  /* Let a limit on file size be a write error, which has a message.  */
  static bool begun;
  if (!begun)
    signal (SIGXFSZ, SIG_IGN);
  begun = true;

  descriptor
      = nameless_files_work (neighbour) ? open_nameless (neighbour, mode) : -1;
  if (descriptor < 0)
    {
      arrange_removal ();
      sigset_t before = block_signals ();
      descriptor = make_hidden (neighbour, create, &mode);
      restore_signals (&before);
    }
  return descriptor;
}

bool
temporary_flush (void)
{
  int copy = dup (descriptor);
  return copy >= 0 && close (copy) == 0;
}

/* Rename the file, unless NAME is taken.  */
static bool
rename_to_new (char const *name)
{
  if (link (hidden_name, name) == 0)
    return unlink (hidden_name) == 0;

#if HAVE_RENAMEAT2 && defined RENAME_NOREPLACE
  if (renameat2 (AT_FDCWD, hidden_name, AT_FDCWD, name, RENAME_NOREPLACE) == 0)
    return true;
#endif

  /* Where the file system has neither of those, claim the name first.  */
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

/* Only renaming can replace a file, and that takes a name.  */
static bool
publish_by_renaming (char const *name, bool replace)
{
  sigset_t before = block_signals ();
  bool const borrowed = !has_name;
  bool done
      = (has_name || make_hidden (name, link_nameless, NULL) == 0)
        && (replace ? rename (hidden_name, name) == 0 : rename_to_new (name));
  int saved_errno = errno;
  if (done)
    has_name = false;
  else if (borrowed)
    remove_name ();
  errno = saved_errno;
  restore_signals (&before);
  return done;
}

bool
temporary_publish (char const *name, bool replace)
{
  bool done = !has_name && link_nameless ((char *) name, NULL) == 0;
  if (!done && (has_name || (replace && errno == EEXIST)))
    done = publish_by_renaming (name, replace);
  if (done)
    temporary_discard ();
  return done;
}

void
temporary_discard (void)
{
  int saved_errno = errno;
  if (has_name)
    {
      sigset_t before = block_signals ();
      remove_name ();
      restore_signals (&before);
    }
  if (descriptor >= 0)
    close (descriptor);
  descriptor = -1;
  errno = saved_errno;
}
