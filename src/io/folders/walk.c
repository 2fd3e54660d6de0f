/* Visit the regular files below a directory.

   To sort a directory, gnulib's fts keeps a structure of some 250 bytes for
   each entry.  A Maildir may have a million, so here only the names are kept.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/folders/walk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "same-inode.h"
#include "stream/stream.h"
#include "xalloc.h"

/* An entry is one of these, and then its name.  */
enum
{
  IS_FILE = 'f',
  IS_DIRECTORY = 'd',
  IS_OTHER = 0
};

/* Whatever a name has become since it was listed, opening it must not wait. */
static int const OPEN_FLAGS
    = O_RDONLY | O_BINARY | O_NOCTTY | O_NOFOLLOW | O_NONBLOCK;

struct directory
{
  struct directory const *parent;
  struct stat status;
  bool in_maildir; /* So its files are the mailer's own.  */

  struct buffer text;
  char **entries;
  idx_t count;
};

static char
type_of (DIR *stream, struct dirent const *entry)
{
#ifdef DT_UNKNOWN
  if (entry->d_type != DT_UNKNOWN)
    return entry->d_type == DT_REG   ? IS_FILE
           : entry->d_type == DT_DIR ? IS_DIRECTORY
                                     : IS_OTHER;
#endif
  /* If this fails, opening it will say why.  */
  struct stat status;
  if (fstatat (dirfd (stream), entry->d_name, &status, AT_SYMLINK_NOFOLLOW)
          != 0
      || S_ISREG (status.st_mode))
    return IS_FILE;
  return S_ISDIR (status.st_mode) ? IS_DIRECTORY : IS_OTHER;
}

static int
compare_entries (void const *a, void const *b)
{
  return strcmp (*(char *const *) a + 1, *(char *const *) b + 1);
}

/* List what can be read of STREAM, and return 0 or an errno value.  */
static int
list (struct directory *self, DIR *stream)
{
  for (struct dirent *entry; errno = 0, (entry = readdir (stream));)
    {
      char const *name = entry->d_name;
      char const type = type_of (stream, entry);
      if (type == IS_OTHER || strcmp (name, ".") == 0
          || strcmp (name, "..") == 0)
        continue;
      buffer_put (&self->text, type);
      buffer_append (&self->text, name, (idx_t) strlen (name) + 1);
      self->count++;
    }
  int const error = errno;

  self->entries = xinmalloc (self->count + 1, sizeof *self->entries);
  char *next = self->text.data;
  for (idx_t i = 0; i < self->count; i++, next += strlen (next) + 1)
    self->entries[i] = next;
  qsort (self->entries, self->count, sizeof *self->entries, compare_entries);
  return error;
}

static bool
holds_mail (char const *entry)
{
  return *entry == IS_DIRECTORY
         && (strcmp (entry + 1, "cur") == 0 || strcmp (entry + 1, "new") == 0);
}

static bool
is_maildir (struct directory const *self)
{
  int found = 0;
  for (idx_t i = 0; i < self->count; i++)
    found += holds_mail (self->entries[i]);
  return found == 2;
}

/* A mount can make a loop too.  */
static bool
is_left_out (struct walker const *walker, struct directory const *self)
{
  for (struct directory const *above = self->parent; above;
       above = above->parent)
    if (SAME_INODE (above->status, self->status))
      return true;
  struct stat status;
  return self->parent && walker->left_out
         && stat (walker->left_out, &status) == 0
         && SAME_INODE (status, self->status);
}

/* NOLINTBEGIN(misc-no-recursion): each level takes a descriptor, so is
 * bounded.  */
static bool walk_below (struct walker *, struct directory, struct buffer *path,
                        int fd);

static bool
visit_entries (struct walker *walker, struct directory const *self,
               struct buffer *path, int fd)
{
  bool const maildir = is_maildir (self);
  idx_t const path_size = path->size;
  bool more = true;
  for (idx_t i = 0; more && i < self->count; i++)
    {
      char const *entry = self->entries[i];
      bool const in_maildir = maildir ? !holds_mail (entry) : self->in_maildir;
      if (in_maildir
          && (*entry == IS_FILE
              || (maildir && strcmp (entry + 1, "tmp") == 0)))
        continue;

      path->size = path_size;
      if (path->data[path_size - 1] != '/')
        buffer_put (path, '/');
      buffer_append (path, entry + 1, (idx_t) strlen (entry + 1));
      path->data[path->size] = '\0';
      int child
          = openat (fd, entry + 1,
                    OPEN_FLAGS | (*entry == IS_DIRECTORY ? O_DIRECTORY : 0));
      more = child < 0 || *entry == IS_FILE
                 ? walker->visit (walker, path->data, child)
                 : walk_below (walker,
                               (struct directory){ .parent = self,
                                                   .in_maildir = in_maildir },
                               path, child);
    }
  return more;
}

static bool
walk_below (struct walker *walker, struct directory self, struct buffer *path,
            int fd)
{
  DIR *stream = fstat (fd, &self.status) == 0 ? fdopendir (fd) : NULL;
  if (!stream)
    {
      bool const more = walker->visit (walker, path->data, -1);
      close (fd);
      return more;
    }

  bool more = true;
  if (!is_left_out (walker, &self))
    {
      errno = list (&self, stream);
      more = (!errno || walker->visit (walker, path->data, -1))
             && visit_entries (walker, &self, path, fd);
    }
  free (self.entries);
  free (self.text.data);
  closedir (stream);
  return more;
}
/* NOLINTEND(misc-no-recursion) */

bool
walk (struct walker *walker, char const *name, int fd)
{
  struct buffer path = { 0 };
  buffer_append (&path, name, (idx_t) strlen (name) + 1);
  path.size--;
  bool const more = walk_below (walker, (struct directory){ 0 }, &path, fd);
  free (path.data);
  return more;
}
