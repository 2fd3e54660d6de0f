/* Visit the regular files below a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "io/folders/walk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "io/descriptor.h"
#include "io/folders/maildir.h"
#include "same-inode.h"

enum
{
  /* A file system may round modification times to this many seconds.  */
  TIME_STEP = 2
};

enum kind
{
  PLAIN,          /* An ordinary directory.  */
  MAILDIR,        /* One that has the boxes cur and new; see is_maildir.  */
  INSIDE_MAILDIR, /* Below a Maildir, but neither a box nor a Maildir.  */
  BOX,            /* The cur or new of a Maildir that is being walked.  */
  LONE_BOX        /* A cur or new that was itself named as an operand.  */
};

struct directory
{
  struct walker const *walker;
  struct directory const *parent;

  /* All directories share one buffer for the current path.  While this one is
     being visited, the first PATH_SIZE bytes are its own path.  */
  struct buffer *path;
  idx_t path_size;

  enum kind kind;
  DIR *stream; /* Null if it is left out or could not be opened.  */
  struct stat status;
  struct listing listing;

  /* When it was listed, its modification time was more than TIME_STEP in the
     past, so any later change is sure to give it a different time.  */
  bool mtime_is_reliable;
};

static bool
holds_messages (struct directory const *self)
{
  return self->kind == BOX || self->kind == LONE_BOX;
}

/* Set the shared path to that of NAME in the directory, or to that of the
   directory itself if NAME is empty.  Return the path.  */
static char const *
path_to (struct directory const *self, char const *name)
{
  struct buffer *path = self->path;
  path->size = self->path_size;
  if (*name && path->data[path->size - 1] != '/')
    buffer_put (path, '/');
  buffer_append (path, name, (idx_t) strlen (name));
  path->data[path->size] = '\0';
  return path->data;
}

/* Tell the walker that NAME in the directory cannot be read because of ERROR.
   Return whether to go on.  */
static bool
report_error (struct directory const *self, char const *name, int error)
{
  char const *path = path_to (self, name);
  errno = error;
  return self->walker->visit (path, -1, ORIGIN_DIRECTORY);
}

/* Should the directory be skipped?  Skip one that is its own ancestor, as a
   bind mount can make it even though no link is followed.  Also skip the
   walker's left_out, unless the walk starts there.  */
static bool
is_left_out (struct directory const *self)
{
  for (struct directory const *above = self->parent; above;
       above = above->parent)
    if (SAME_INODE (above->status, self->status))
      return true;
  struct stat status;
  return self->parent && self->walker->left_out
         && stat (self->walker->left_out, &status) == 0
         && SAME_INODE (status, self->status);
}

/* List the directory, which is open as FD unless that is negative.  Return
   whether to go on, as the open_, visit_ and report_ functions all do.  */
static bool
open_directory (struct directory *self, int fd)
{
  bool const known = fd >= 0 && fstat (fd, &self->status) == 0;
  if (known && is_left_out (self))
    {
      close (fd);
      return true;
    }
  self->stream = known ? fdopendir (fd) : NULL;
  self->mtime_is_reliable = self->status.st_mtime < time (NULL) - TIME_STEP;
  int const error
      = self->stream ? listing_read (&self->listing, self->stream) : errno;
  if (!self->stream && fd >= 0)
    close (fd);
  return !error || report_error (self, "", error);
}

static bool
open_child (struct directory *self, struct directory const *parent,
            char const *name, enum kind kind)
{
  path_to (parent, name);
  *self = (struct directory){ parent->walker, parent, parent->path,
                              parent->path->size, .kind = kind };
  /* A parent that has entries is open.
     NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker)  */
  int const parent_fd = dirfd (parent->stream);
  return open_directory (self, open_to_read (parent_fd, name, O_DIRECTORY));
}

static void
close_directory (struct directory *self)
{
  listing_free (&self->listing);
  if (self->stream)
    closedir (self->stream);
}

static enum origin
origin_of (struct directory const *self, char const *name)
{
  return self->kind == PLAIN                     ? ORIGIN_DIRECTORY
         : holds_messages (self) && *name != '.' ? ORIGIN_MESSAGE
                                                 : ORIGIN_MAILDIR;
}

/* Visit the file NAME, and set *STATE to IS_VISITED or IS_GONE.  In a Maildir
   it is no error yet if the file has vanished: visit_moved will look for a
   message under its new name, and a mailer's lock files come and go.  */
static bool
visit_file (struct directory const *self, char const *name, char *state)
{
  char const *path = path_to (self, name);
  int const fd = open_to_read (dirfd (self->stream), name, 0);
  bool const may_vanish = self->kind != PLAIN && self->kind != LONE_BOX;
  *state = fd < 0 && errno == ENOENT && may_vanish ? IS_GONE : IS_VISITED;
  return *state == IS_GONE
         || self->walker->visit (path, fd, origin_of (self, name));
}

/* Could the symbolic link NAME stand for a message or a folder of a Maildir?
   A hidden one to a file, such as .dovecot.sieve, belongs to the mailer.  */
static bool
is_link_to_mail (struct directory const *self, char const *name)
{
  struct stat status;
  return self->kind != PLAIN
         && (*name != '.'
             || (fstatat (dirfd (self->stream), name, &status, 0) == 0
                 && S_ISDIR (status.st_mode)));
}

/* Put the path of BOX back in the shared buffer, where the path of another
   entry of the Maildir may have overwritten it.  */
static void
set_path_to_box (struct directory const *boxes, enum box box)
{
  path_to (boxes[box].parent, box_names[box]);
}

/* Messages may have been moved, renamed or delivered since BOX was listed.
   Unless it is sure not to have changed, go through it again, and visit the
   messages that have not been read under any name.  */
static bool
visit_moved (struct directory const boxes[BOX_COUNT], enum box box)
{
  struct directory const *self = &boxes[box];
  struct listing const *const listings[]
      = { &boxes[BOX_CUR].listing, &boxes[BOX_NEW].listing };
  struct stat status;
  if (!self->stream
      || (self->mtime_is_reliable && fstat (dirfd (self->stream), &status) == 0
          && status.st_mtime == self->status.st_mtime))
    return true;

  set_path_to_box (boxes, box);
  rewinddir (self->stream);
  char type;
  for (char const *name; (name = listing_next (self->stream, &type));)
    {
      char *entry = type == IS_FILE ? maildir_find (listings, name) : NULL;
      char state_of_unlisted;
      if (type == IS_FILE && !(entry && *entry == IS_VISITED)
          && !visit_file (self, name, entry ? entry : &state_of_unlisted))
        return false;
    }
  return !errno || report_error (self, "", errno);
}

/* Report the messages that were listed in BOX but then vanished, and that have
   not been read under another name.  */
static bool
report_gone (struct directory const boxes[BOX_COUNT], enum box box)
{
  struct directory const *self = &boxes[box];
  struct listing const *const listings[]
      = { &boxes[BOX_CUR].listing, &boxes[BOX_NEW].listing };
  bool more = true;
  for (idx_t i = 0; more && i < self->listing.count; i++)
    {
      char const *entry = self->listing.entries[i];
      if (*entry != IS_GONE
          || *maildir_find (listings, entry + 1) == IS_VISITED)
        continue;
      set_path_to_box (boxes, box);
      more = report_error (self, entry + 1, ENOENT);
    }
  return more;
}

/* NOLINTBEGIN(misc-no-recursion): the limit on open files bounds it.  */

static bool visit_directory (struct directory *);

static bool
visit_entry (struct directory const *self, char *entry)
{
  bool const in_maildir
      = self->kind == MAILDIR || self->kind == INSIDE_MAILDIR;
  if (*entry == IS_FILE)
    return visit_file (self, entry + 1, entry);
  if (*entry == IS_LINK)
    {
      if (is_link_to_mail (self, entry + 1))
        self->walker->note_link (path_to (self, entry + 1));
      return true;
    }
  if (self->kind == MAILDIR && strcmp (entry + 1, "tmp") == 0)
    return true;

  struct directory child;
  bool const more = open_child (&child, self, entry + 1,
                                in_maildir ? INSIDE_MAILDIR : PLAIN)
                    && visit_directory (&child);
  close_directory (&child);
  return more;
}

/* Visit a Maildir, which has the boxes for which HAS is true.  A mailer may be
   moving messages from new to cur meanwhile.  So list new before cur: then a
   message that moves is in at least one of the listings.  visit_moved finds
   those that move after they have been listed.  */
static bool
visit_maildir (struct directory *self, bool const has[BOX_COUNT])
{
  struct directory boxes[BOX_COUNT] = { 0 };
  bool more = true;
  self->kind = MAILDIR;
  for (int box = BOX_NEW; more && box >= BOX_CUR; box--)
    more = !has[box] || open_child (&boxes[box], self, box_names[box], BOX);

  for (idx_t i = 0; more && i < self->listing.count; i++)
    {
      char *entry = self->listing.entries[i];
      enum box const box = box_of (entry);
      /* The path is shared, and visit_directory expects it to be the box's. */
      path_to (self, entry + 1);
      more = box < BOX_COUNT ? visit_directory (&boxes[box])
                             : visit_entry (self, entry);
    }
  more = more && visit_moved (boxes, BOX_CUR) && visit_moved (boxes, BOX_NEW)
         && report_gone (boxes, BOX_CUR) && report_gone (boxes, BOX_NEW);
  close_directory (&boxes[BOX_CUR]);
  close_directory (&boxes[BOX_NEW]);
  return more;
}

/* A Maildir has cur and new.  Inside one, either is enough, because copying
   tools often drop empty directories.  */
static bool
is_maildir (struct directory const *self, bool const has[BOX_COUNT])
{
  return self->kind == PLAIN ? has[BOX_CUR] && has[BOX_NEW]
                             : has[BOX_CUR] || has[BOX_NEW];
}

static bool
visit_directory (struct directory *self)
{
  /* The extra element is for the entries that are neither cur nor new.  */
  bool has[BOX_COUNT + 1] = { false };
  for (idx_t i = 0; !holds_messages (self) && i < self->listing.count; i++)
    has[box_of (self->listing.entries[i])] = true;
  if (is_maildir (self, has))
    return visit_maildir (self, has);

  bool more = true;
  for (idx_t i = 0; more && i < self->listing.count; i++)
    more = visit_entry (self, self->listing.entries[i]);
  return more;
}

/* NOLINTEND(misc-no-recursion) */

bool
walk (struct walker const *walker, char const *name, int fd)
{
  struct buffer path = { 0 };
  buffer_append (&path, name, (idx_t) strlen (name));
  struct directory top = { walker, NULL, &path, path.size,
                           .kind = is_box (fd) ? LONE_BOX : PLAIN };
  bool const more = open_directory (&top, fd) && visit_directory (&top);
  close_directory (&top);
  free (path.data);
  return more;
}
