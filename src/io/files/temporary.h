/* A file that has no name of its own until it is complete.

   A process has one at a time, since signal handlers must be able to find it.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_TEMPORARY_H
#define BASENC_IO_FILES_TEMPORARY_H

#include <signal.h>
#include <sys/types.h>

enum
{
  /* Less the umask.  */
  NEW_FILE_MODE = 0666
};

/* Start a file of MODE in the directory of the file NEIGHBOUR.  Return its
   descriptor, which can read too, or -1 with errno set.  The file goes away
   if the process ends first.  */
int temporary_open (char const *neighbour, mode_t mode);

/* Report the write errors that only closing reveals.  */
bool temporary_flush (void);

/* Give the file the NAME, and close it.  Unless REPLACE, fail with EEXIST if
   anything has that name.  On failure set errno, and leave the file open.  */
bool temporary_publish (char const *name, bool replace);

/* Close and remove the file, if there is one.  Keep errno.  */
void temporary_discard (void);

/* Return NAME as seen from the directory that holds FILE, newly allocated.  */
char *beside (char const *file, char const *name);

/* Hold back all signals, and return the mask that undoes that.  */
sigset_t block_signals (void);
void restore_signals (sigset_t const *before);

#endif
