/* Write payloads to files of their own in a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FILES_UNPACK_H
#define BASENC_IO_FILES_UNPACK_H

#include "envelope/formats/formats.h"
#include "envelope/payload/choice.h"
#include "envelope/payload/names.h"
#include "io/files/temporary.h"
#include "io/outlet.h"

struct unpacking
{
  struct unpacker unpacker;
  struct kernel const *kernel;
  struct choice const *choice;
  struct outlet *log; /* Where the line for each saved file is printed.  */

  /* The directory with a final slash, which takes DIRECTORY_SIZE bytes, and
     then the name that is being tried for the current file, if any.  */
  struct buffer *path;
  idx_t directory_size;

  /* If the file of -o is in the same directory, this is its name, and
     otherwise null.  No payload may take the name, since -o would replace that
     file.  */
  char const *reserved_name;

  /* Under -E, the format that the payload's first bytes show, or null.  */
  struct file_format const *format;

  /* Under --unique, the start of the payload's SHA-256.  It is empty until a
     name needs it.  */
  char digest[DIGEST_DIGITS + 1];

  struct temporary file; /* It is opened when the sink is first drained.  */

  /* Under --unique, this is told of each file that cannot be compared.  */
  void (*warn_of_unreadable) (char const *path, int error);

  /* A file has got its name, but its line has not been written to LOG yet.
     Signals are deferred meanwhile, so that a script learns of every file even
     if basenc is interrupted.  */
  bool line_is_due;

  /* The errno of a failure to create, write or name the current file, or 0. */
  int error;
};

/* Get ready to save payloads in the choice's directory for --unpack.  That is
   not created until there is a file to put in it.  */
void unpacking_init (struct unpacking *, struct stream *,
                     struct choice const *, struct outlet *log);

#endif
