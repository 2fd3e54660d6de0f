/* Keep track of the messages of a Maildir, which move while it is read.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FOLDERS_MAILDIR_H
#define BASENC_IO_FOLDERS_MAILDIR_H

#include "io/folders/listing.h"

/* A box is one of the two directories of a Maildir that hold its messages.  */
enum box
{
  BOX_CUR,
  BOX_NEW,
  BOX_COUNT
};

extern char const *const box_names[BOX_COUNT];

/* If ENTRY, from a listing, is a directory named cur or new, return which.
   Otherwise return BOX_COUNT.  */
enum box box_of (char const *entry);

/* Is the directory that is open as FD the cur or the new of a Maildir?  */
bool is_box (int fd);

/* Look in the listings BOXES for the message whose file is or was called NAME,
   whatever its flags were when it was listed.  Return its entry, or null.  If
   it was listed more than once, prefer an entry that is IS_VISITED.  */
char *maildir_find (struct listing const *const boxes[BOX_COUNT],
                    char const *name);

#endif
