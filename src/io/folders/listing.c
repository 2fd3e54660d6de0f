/* The names of the files, directories and links in a directory.
   To sort a directory, gnulib's fts keeps a structure of some 250 bytes for
   each entry.  A Maildir may have a million, so here only the names are kept.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/folders/listing.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "xalloc.h"

enum
{
  IS_OTHER = 0
};

static char
type_of (DIR *stream, struct dirent const *entry)
{
#ifdef DT_UNKNOWN
  if (entry->d_type != DT_UNKNOWN)
    return entry->d_type == DT_REG   ? IS_FILE
           : entry->d_type == DT_DIR ? IS_DIRECTORY
           : entry->d_type == DT_LNK ? IS_LINK
                                     : IS_OTHER;
#endif
  /* If fstatat fails, call the entry a file, so that the attempt to open it
     reports the error.  */
  struct stat status;
  if (fstatat (dirfd (stream), entry->d_name, &status, AT_SYMLINK_NOFOLLOW)
          != 0
      || S_ISREG (status.st_mode))
    return IS_FILE;
  return S_ISDIR (status.st_mode)   ? IS_DIRECTORY
         : S_ISLNK (status.st_mode) ? IS_LINK
                                    : IS_OTHER;
}

char const *
listing_next (DIR *stream, char *type)
{
  for (struct dirent *entry; errno = 0, (entry = readdir (stream));)
    if (strcmp (entry->d_name, ".") != 0 && strcmp (entry->d_name, "..") != 0
        && (*type = type_of (stream, entry)) != IS_OTHER)
      return entry->d_name;
  return NULL;
}

static int
compare_entries (void const *a, void const *b)
{
  return strcmp (*(char *const *) a + 1, *(char *const *) b + 1);
}

int
listing_read (struct listing *self, DIR *stream)
{
  char type;
  for (char const *name; (name = listing_next (stream, &type)); self->count++)
    {
      buffer_put (&self->text, type);
      buffer_append (&self->text, name, (idx_t) strlen (name) + 1);
    }
  int const error = errno;

  self->entries = xinmalloc (self->count + 1, sizeof *self->entries);
  char *next = self->text.data;
  for (idx_t i = 0; i < self->count; i++, next += strlen (next) + 1)
    self->entries[i] = next;
  qsort (self->entries, self->count, sizeof *self->entries, compare_entries);
  return error;
}

idx_t
listing_seek (struct listing const *self, char const *name)
{
  idx_t low = 0;
  for (idx_t high = self->count; low < high;)
    {
      idx_t const middle = low + (high - low) / 2;
      if (strcmp (self->entries[middle] + 1, name) < 0)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

void
listing_free (struct listing *self)
{
  free (self->entries);
  free (self->text.data);
}
