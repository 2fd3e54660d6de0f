/* An output file that is replaced all at once or not at all.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_OUTPUT_FILE_H
#define BASENC_IO_FILES_OUTPUT_FILE_H

/* Return a descriptor for the new contents of the file NAME, or -1 with errno
   set.  They go to a temporary file, unless NAME is a descriptor that is open
   or anything else but a regular file.  A process may call this once.  */
int output_file_open (char const *name);

/* Close FD and put the new contents in place.  Return false, with errno set,
   on failure.  */
bool output_file_commit (int fd);

#endif
