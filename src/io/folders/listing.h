/* The names of the files, directories and links in a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FOLDERS_LISTING_H
#define BASENC_IO_FOLDERS_LISTING_H

#include <dirent.h>

#include "stream/stream.h"

/* An entry is one of these, and then its name.  */
enum
{
  IS_DIRECTORY = 'd',
  IS_FILE = 'f',
  IS_LINK = 'l',
  IS_READ = 'r', /* In a Maildir, a file that has been opened.  */
  IS_GONE = 'g'  /* Or one that was no longer there.  */
};

struct listing
{
  char **entries; /* In the byte order of their names.  */
  idx_t count;
  struct buffer text;
};

/* Return the name of the next file, directory or link in STREAM, and set
   *TYPE.  At the end return null, with errno set to 0 or to an error.  */
char const *listing_next (DIR *stream, char *type);

/* List what can be read of STREAM, and return 0 or an errno value.  */
int listing_read (struct listing *, DIR *stream);

/* Return the index of the first entry whose name is not before NAME.  */
idx_t listing_seek (struct listing const *, char const *name);

void listing_free (struct listing *);

#endif
