/* An output file that is replaced all at once or not at all.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/output-file.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#if HAVE_SYS_XATTR_H && defined __linux__
#  include <sys/xattr.h>
#endif

#include "areadlink.h"
#include "attribute.h"
#include "dirname.h"
#include "fcntl--.h"
#include "tempname.h"
#include "xalloc.h"

enum
{
  LINKS_MAX = 40,
  NEW_FILE_MODE = 0666,
  MODE_BITS = 07777
};

static char *target;
static bool target_exists;
static struct stat target_status;

/* Changed only while signals are blocked.  */
static char *temporary;
static volatile sig_atomic_t temporary_exists;

static void
remove_temporary (void)
{
  if (temporary_exists)
    unlink (temporary);
}

static void
die_cleanly (int number)
{
  remove_temporary ();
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

static void
arrange_removal (void)
{
  static int const fatal[]
      = { SIGABRT, SIGALRM, SIGBUS,  SIGHUP,  SIGINT,  SIGPIPE,   SIGPROF,
          SIGQUIT, SIGSEGV, SIGTERM, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU };
  for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
    catch_signal (fatal[i]);
#ifdef SIGRTMIN
  for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
    catch_signal (number);
#endif
  /* Let a limit on file size be a write error, which has a message.  */
  signal (SIGXFSZ, SIG_IGN);
  atexit (remove_temporary);
}

static sigset_t
block_signals (void)
{
  sigset_t all;
  sigset_t before;
  sigfillset (&all);
  sigprocmask (SIG_BLOCK, &all, &before);
  return before;
}

static void
restore_signals (sigset_t const *before)
{
  int saved_errno = errno;
  sigprocmask (SIG_SETMASK, before, NULL);
  errno = saved_errno;
}

/* Return NAME as seen from the directory that holds FILE.  */
static char *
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

/* Is NAME, as /dev/stdout comes to be, a descriptor that is already open?  */
static bool
names_descriptor (char const *name)
{
  return strstr (name, "/dev/fd/") == name
         || (strstr (name, "/proc/") == name && strstr (name, "/fd/"));
}

/* Follow NAME's symbolic links, even to a file that does not exist yet.  */
static char *
follow_links (char const *name)
{
  char *file = xstrdup (name);
  char *link;
  for (int i = 0; i < LINKS_MAX && !names_descriptor (file)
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

/* A new file gets its mode from the umask.  One that replaces another is
   closed to all until it is complete.  */
static int
create (char *name, MAYBE_UNUSED void *unused)
{
  return open (name, O_WRONLY | O_CREAT | O_EXCL | O_BINARY,
               target_exists ? 0 : NEW_FILE_MODE);
}

int
output_file_open (char const *name)
{
  target_exists = stat (name, &target_status) == 0;
  if (!target_exists && (errno != ENOENT || !*name))
    return -1;
  target = follow_links (name);
  if (names_descriptor (target))
    return open (name, O_WRONLY | O_APPEND | O_NOCTTY | O_BINARY);
  if (target_exists && !S_ISREG (target_status.st_mode))
    return open (name, O_WRONLY | O_NOCTTY | O_BINARY);
  /* Renaming would get round the file's protection.  */
  if (target_exists && access (target, W_OK) != 0)
    return -1;

  temporary = beside (target, ".basenc-XXXXXX");
  arrange_removal ();
  sigset_t before = block_signals ();
  int fd = try_tempname (temporary, 0, NULL, create);
  temporary_exists = fd >= 0;
  restore_signals (&before);
  return fd;
}

/* Give FD the target's access control list, or none if it has none: the group
   bits of a mode mean something else when there is one.  */
static bool
copy_acl (MAYBE_UNUSED int fd)
{
#if HAVE_SYS_XATTR_H && defined __linux__
  static char const key[] = "system.posix_acl_access";
  char acl[64 * 1024];
  ssize_t size = getxattr (target, key, acl, sizeof acl);
  if (size >= 0)
    return fsetxattr (fd, key, acl, size, 0) == 0;
  fremovexattr (fd, key);
#endif
  return true;
}

/* Give FD the target's owner and permissions, as far as is allowed, without
   passing its rights to another owner or group.  */
static bool
copy_permissions (int fd)
{
  mode_t mode = target_status.st_mode & MODE_BITS;
  if (fchown (fd, target_status.st_uid, -1) != 0)
    mode &= ~S_ISUID;
  if (fchown (fd, -1, target_status.st_gid) != 0 || !copy_acl (fd))
    mode &= ~(S_ISGID | (S_IRWXG & ~(mode << 3)));
  return fchmod (fd, mode) == 0;
}

bool
output_file_commit (int fd)
{
  if ((temporary_exists && target_exists && !copy_permissions (fd))
      || close (fd) != 0)
    return false;
  if (!temporary_exists)
    return true;

  sigset_t before = block_signals ();
  temporary_exists = rename (temporary, target) != 0;
  restore_signals (&before);
  return !temporary_exists;
}
