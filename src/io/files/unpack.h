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
  struct choice const *choice;
  struct outlet *log;  /* Where the lines about saved files go.  */
  struct buffer *path; /* Of the file, or the directory, being made.  */
  idx_t directory_size;
  /* The name that -o will give its file in the directory, or null.  No payload
  may have it, since that would be replaced.  */
  char const *reserved_name;
  struct file_format const *format; /* Of the file being written; or null.  */
  char digest[DIGEST_DIGITS + 1];   /* Likewise; empty until it is needed.  */
  struct temporary file; /* It is opened when the sink is first drained.  */
  /* Under --unique, this is told of each file that cannot be compared.  */
  void (*warn_of_unreadable) (char const *path, int error);

  /* Signals are blocked from when a file gets its name until its line has been
     written, so that a script learns of every file.  */
  bool line_is_due;
  sigset_t old_signal_mask;

  int error; /* The value of errno that PATH met with, or 0.  */
};

/* The directory is made when it is first needed.  */
void unpacking_init (struct unpacking *, struct stream *,
                     struct choice const *, struct outlet *log);

#endif
