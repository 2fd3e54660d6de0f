/* An output file that keeps its old contents until the new ones are complete.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_OUTPUT_FILE_H
#define BASENC_IO_FILES_OUTPUT_FILE_H

#include <sys/stat.h>

#include "io/files/temporary.h"

/* How the new contents get into the target.  */
enum route
{
  /* It is a device, a FIFO or an open descriptor, and is simply written to. */
  DIRECTLY,
  /* A temporary file in its directory is renamed over it.  */
  BY_RENAMING,
  /* Its directory allows no new file, so a temporary file in $TMPDIR is copied
     into it.  */
  BY_COPYING
};

struct output_file
{
  char *target; /* The name of the file, after following symbolic links.  */
  bool target_exists;
  struct stat target_status;
  enum route route;
  struct temporary temporary; /* Unused if the route is DIRECTLY.  */
};

/* Return a descriptor for the new contents of the file NAME, or -1 with errno
   set.  They go to a temporary file until output_file_commit, unless NAME
   stands for an open descriptor, as /dev/stdout does, or is not a regular
   file.  */
int output_file_open (struct output_file *, char const *name);

/* Is the file being created, so that its mode has yet to be chosen?  */
static inline bool
output_file_is_new (struct output_file const *self)
{
  return self->route != DIRECTLY && !self->target_exists;
}

/* If the file will be in DIRECTORY, return its name there.  Otherwise return
   null.  */
char const *output_file_name_in (struct output_file const *,
                                 char const *directory);

/* Close FD and put the new contents in place.  A new file is private until
   now, and becomes as if it had been created with MODE.  Return false, with
   errno set, on failure.  */
bool output_file_commit (struct output_file *, int fd, mode_t mode);

#endif
