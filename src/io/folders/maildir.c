/* Keep track of the messages of a Maildir, which move while it is read.
   A mailer moves a message from new to cur, and renames it there as its flags
   change.  The part of its name before the colon stays the same, so
   new/123.host may become cur/123.host:2,S.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/folders/maildir.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "same-inode.h"
#include "xalloc.h"

char const *const box_names[BOX_COUNT] = { "cur", "new" };

enum box
box_of (char const *entry)
{
  enum box box = BOX_CUR;
  while (
      box < BOX_COUNT
      && (*entry != IS_DIRECTORY || strcmp (entry + 1, box_names[box]) != 0))
    box++;
  return box;
}

bool
is_box (int fd)
{
  struct stat own;
  struct stat cur;
  struct stat new;
  return fstat (fd, &own) == 0 && fstatat (fd, "../cur", &cur, 0) == 0
         && fstatat (fd, "../new", &new, 0) == 0
         && (SAME_INODE (own, cur) || SAME_INODE (own, new));
}

/* A message that was renamed during the run may be listed under several names,
   and has been read if any of them was visited.  So return a visited entry if
   possible, choosing among BEST, the result so far, and the entries of BOX
   whose names start with the SIZE bytes of KEY.  */
static char *
find_better (struct listing const *box, char const *key, size_t size,
             char *best)
{
  for (idx_t i = listing_seek (box, key);
       i < box->count && !(best && *best == IS_VISITED)
       && strncmp (box->entries[i] + 1, key, size) == 0;
       i++)
    best = box->entries[i];
  return best;
}

char *
maildir_find (struct listing const *const boxes[BOX_COUNT], char const *name)
{
  size_t const size = strcspn (name, ":");
  char *key = memcpy (xzalloc (size + 2), name, size);
  char *best = NULL;
  /* In each box, look for the name without flags, and then with any flags.  */
  for (int i = 0; i < 2 * BOX_COUNT; i++)
    {
      key[size] = i % 2 ? ':' : '\0';
      best = find_better (boxes[i / 2], key, size + 1, best);
    }
  free (key);
  return best;
}
