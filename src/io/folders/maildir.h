/* Keep track of the messages of a Maildir, which move while it is read.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FOLDERS_MAILDIR_H
#define BASENC_IO_FOLDERS_MAILDIR_H

#include "io/folders/listing.h"

/* The folders that hold the messages.  */
enum box
{
  BOX_CUR,
  BOX_NEW,
  BOX_COUNT
};

extern char const *const box_names[BOX_COUNT];

/* Return the box that ENTRY is, or BOX_COUNT.  */
enum box box_of (char const *entry);

/* Is the directory that is open as FD a box of the one above it?  */
bool is_box (int fd);

/* Return the entry in BOXES of the message that has or had the file NAME, or
   null.  Of several, prefer one that has been read.  */
char *maildir_find (struct listing const *const boxes[BOX_COUNT],
                    char const *name);

#endif
