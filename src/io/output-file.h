/* An output file that is replaced all at once or not at all.

   A process has at most one, since signal handlers must be able to find it.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_OUTPUT_FILE_H
#define BASENC_IO_OUTPUT_FILE_H

/* Return a descriptor for the new contents of the file NAME, or -1 with errno
   set.  They go to a temporary file beside it, which is removed if the
   process exits or gets a fatal signal first.  Anything but a regular file
   is opened directly.  */
int output_file_open (char const *name);

/* Close FD and put the new contents in place.  Return false, with errno set,
   on failure.  */
bool output_file_commit (int fd);

#endif
