/* Visit the regular files below a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FOLDERS_WALK_H
#define BASENC_IO_FOLDERS_WALK_H

/* How a file came to be an input.  */
enum origin
{
  ORIGIN_NAMED,
  ORIGIN_MAILDIR, /* So it ought to be a message.  */
  ORIGIN_DIRECTORY
};

struct walker
{
  /* Take the file PATH, which is open as FD, and close that; or else FD is -1
     and errno says why it, or the directory PATH, cannot be read.  Return
     whether to go on.  */
  bool (*visit) (char const *path, int fd, enum origin);
  char const *left_out; /* A directory, which need not exist yet; or null.  */
};

/* Visit the files below the directory NAME, which is open as FD, in the byte
   order of their names.  Follow no link, and of a Maildir read only the mail.
   Close FD, and return whether to go on.  */
bool walk (struct walker const *, char const *name, int fd);

#endif
