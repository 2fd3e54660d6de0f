/* Make a new file like another, such as the one that it replaces.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/files/attributes.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>
#if HAVE_SYS_XATTR_H && (defined __linux__ || defined __APPLE__)
#  define HAS_EXTENDED 1
#  include <sys/xattr.h>
#endif

#include "acl.h"
#include "attribute.h"

enum
{
  MODE_BITS = 07777
};

#ifdef HAS_EXTENDED

/* macOS has the same calls, with a position and options as well.  */
#  ifdef __APPLE__
#    define listxattr(name, keys, size) listxattr (name, keys, size, 0)
#    define getxattr(name, key, value, size) \
      getxattr (name, key, value, size, 0, 0)
#    define fsetxattr(fd, key, value, size, flags) \
      fsetxattr (fd, key, value, size, 0, flags)
#    define fremovexattr(fd, key) fremovexattr (fd, key, 0)
#  endif

/* On Linux, the access control list (ACL) is this extended attribute.  */
static char const acl_key[] = "system.posix_acl_access";

/* Does the attribute KEY apply only to the file's old contents?  Capabilities
   are granted to a particular program, and IMA and EVM hold hashes or
   signatures, so none of them may be copied.  */
static bool
is_outdated (char const *key)
{
  return strcmp (key, "security.capability") == 0
         || strcmp (key, "security.ima") == 0
         || strcmp (key, "security.evm") == 0;
}

/* Copy the extended attributes of the file NAME to FD, but its ACL only if
   WITH_ACL.  A file system that has no such attributes is no failure.  */
static bool
copy_extended (char const *name, int fd, bool with_acl)
{
  /* Linux limits both the list of keys and each value to 64 KiB.  On other
     systems, anything larger makes the copy fail.  */
  static char keys[64 * 1024];
  static char value[64 * 1024];

  /* The new file may have inherited an ACL that the old one does not have.  */
  fremovexattr (fd, acl_key);
  ssize_t size = listxattr (name, keys, sizeof keys);
  for (char *key = keys; key - keys < size; key += strlen (key) + 1)
    if (!is_outdated (key) && (with_acl || strcmp (key, acl_key) != 0))
      {
        ssize_t value_size = getxattr (name, key, value, sizeof value);
        if (value_size < 0 || fsetxattr (fd, key, value, value_size, 0) != 0)
          return false;
      }
  return size >= 0 || errno == ENOTSUP || errno == ENOSYS;
}

#else

static bool
copy_extended (MAYBE_UNUSED char const *name, MAYBE_UNUSED int fd,
               MAYBE_UNUSED bool with_acl)
{
  return true;
}

#endif

bool
copy_attributes (char const *name, struct stat const *status, int fd)
{
  mode_t mode = status->st_mode & MODE_BITS;
  if (fchown (fd, status->st_uid, -1) != 0)
    mode &= ~S_ISUID;
  bool const same_group = fchown (fd, -1, status->st_gid) == 0;
  if (!copy_extended (name, fd, same_group))
    return false;
  if (same_group)
    return qcopy_acl (name, -1, NULL, fd, mode) == 0;

  /* The file now has another group, which may keep only the permissions that
     everyone else had.  */
  mode_t const group_only = S_IRWXG & ~(mode << 3);
  return fchmod (fd, mode & ~(S_ISGID | group_only)) == 0;
}

bool
copy_permissions (char const *name, int model, int fd)
{
  /* A file system that gives all files one mode may refuse to set it.  */
  struct stat wanted;
  struct stat actual;
  return fstat (model, &wanted) == 0 && fstat (fd, &actual) == 0
         && (actual.st_mode == wanted.st_mode
             || qcopy_acl (name, model, name, fd, wanted.st_mode & MODE_BITS)
                    == 0);
}
