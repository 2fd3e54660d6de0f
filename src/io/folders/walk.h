/* Visit the regular files below a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FOLDERS_WALK_H
#define BASENC_IO_FOLDERS_WALK_H

/* How a file came to be an input.  */
enum origin
{
  ORIGIN_NAMED,
  ORIGIN_MESSAGE, /* It is in the cur or new of a Maildir, so it should be
                     mail.  */
  ORIGIN_MAILDIR, /* It is elsewhere in one, where mailers keep their indexes.
                   */
  ORIGIN_DIRECTORY
};

struct walker
{
  /* Take the file PATH, which is open as FD, and close that; or else FD is -1
     and errno says why it, or the directory PATH, cannot be read.  Return
     whether to go on.  */
  bool (*visit) (char const *path, int fd, enum origin);
  /* Take note of the symbolic link PATH, which is in a Maildir and so probably
     stands for mail.  */
  void (*note_link) (char const *path);

  char const *left_out; /* A directory, which need not exist yet; or null.  */
};

/* Visit the files below the directory NAME, which is open as FD, in the byte
   order of their names.  Follow no link, and leave out the tmp of a Maildir.
   Close FD, and return whether to go on.  */
bool walk (struct walker const *, char const *name, int fd);

#endif
