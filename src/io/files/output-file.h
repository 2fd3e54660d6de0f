/* An output file that is replaced all at once or not at all.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_OUTPUT_FILE_H
#define BASENC_IO_FILES_OUTPUT_FILE_H

#include <sys/stat.h>

#include "io/files/temporary.h"

/* How the new contents get into the target.  */
enum route
{
  DIRECTLY,
  BY_RENAMING,
  BY_COPYING
};

struct output_file
{
  char *target; /* The name of the file, after following symbolic links.  */
  bool target_exists;
  struct stat target_status;
  enum route route;
  struct temporary temporary; /* Unless the route is direct.  */
};

/* Return a descriptor for the new contents of the file NAME, or -1 with errno
   set.  They go to a temporary file, unless NAME is a descriptor that is open
   or anything else but a regular file.  */
int output_file_open (struct output_file *, char const *name);

/* If the file will be in DIRECTORY, return its name there.  Otherwise return
   null.  */
char const *output_file_name_in (struct output_file const *,
                                 char const *directory);

/* Close FD and put the new contents in place.  Return false, with errno set,
   on failure.  */
bool output_file_commit (struct output_file *, int fd);

#endif
