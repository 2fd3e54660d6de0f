/* Visit the regular files below a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FOLDERS_WALK_H
#define BASENC_IO_FOLDERS_WALK_H

/* How a file came to be an input.  */
enum origin
{
  /* It is an operand.  */
  ORIGIN_NAMED,
  /* It is in the cur or new of a Maildir and is not hidden, so it should be
     mail.  */
  ORIGIN_MESSAGE,
  /* It is any other file in a Maildir, where mailers also keep indexes.  */
  ORIGIN_MAILDIR,
  /* It was found in an ordinary directory.  */
  ORIGIN_DIRECTORY
};

struct walker
{
  /* Deal with the file PATH, which is open as FD, and close FD.  If FD is -1,
     PATH is a file or a directory that cannot be read, and errno says why.
     Return whether to go on with the walk.  */
  bool (*visit) (char const *path, int fd, enum origin);

  /* Take note of the symbolic link PATH, which is in a Maildir and so probably
     stands for mail.  */
  void (*note_link) (char const *path);

  /* A directory not to enter, or null.  It is that of --unpack, which may be
     created only during the walk.  */
  char const *left_out;
};

/* Visit the files below the directory NAME, which is open as FD, in the byte
   order of their names.  Follow no link, and leave out the tmp of a Maildir.
   Close FD, and return whether to go on.  */
bool walk (struct walker const *, char const *name, int fd);

#endif
