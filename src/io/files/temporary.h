/* A file that has no name of its own until it is complete.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_TEMPORARY_H
#define BASENC_IO_FILES_TEMPORARY_H

#include <sys/types.h>

enum
{
  /* The modes of new files, before the umask is applied.  */
  NEW_FILE_MODE = 0666,
  PRIVATE_FILE_MODE = 0600
};

/* Can files be made without any name, so that not even SIGKILL leaves them
   behind?  That needs Linux's O_TMPFILE, and a file system that supports it.
   Otherwise a file has a hidden name until it is complete.  */
enum nameless_files
{
  NAMELESS_UNTRIED,
  NAMELESS_WORK,
  NAMELESS_FAIL
};

/* Initialize this with NO_TEMPORARY.  It can then be used for one file after
   another, and must not move or go out of scope while one is open.  */
struct temporary
{
  int fd; /* For reading and writing, or -1 if no file is open.  */
  enum nameless_files nameless;
  char *hidden_name; /* Such as dir/.basenc-XXXXXX, or null if it has none.  */
  struct temporary *next_hidden; /* In the list of files with such names.  */
};

#define NO_TEMPORARY ((struct temporary){ .fd = -1 })

/* Start a file of MODE in the directory of the file NEIGHBOUR.  On failure
   return false, with errno set.  The file goes away if the process ends before
   it is published.  */
bool temporary_open (struct temporary *, char const *neighbour, mode_t mode);

/* Check for the write errors that some file systems, such as NFS, report only
   on close, but leave the file open.  On failure return false, with errno
   set.  */
bool temporary_flush (struct temporary const *);

/* Give the file the NAME, and close it.  Unless REPLACE, fail with EEXIST if
   anything has that name.  On failure set errno, and leave the file open.  */
bool temporary_publish (struct temporary *, char const *name, bool replace);

/* Close and remove the file, if there is one.  Keep errno.  */
void temporary_discard (struct temporary *);

/* Return the path of NAME in the directory that holds FILE, newly allocated.
   For "a/b" and "c" that is "a/c".  An absolute NAME stays as it is.  */
char *beside (char const *file, char const *name);

#endif
