/* The names of the files, directories and links in a directory.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_IO_FOLDERS_LISTING_H
#define BASENC_IO_FOLDERS_LISTING_H

#include <dirent.h>

#include "stream/stream.h"

/* An entry of a listing is a string whose first byte is one of these types,
   and whose other bytes are the name: "dcur" is the directory cur.  */
enum
{
  IS_DIRECTORY = 'd',
  IS_FILE = 'f',
  IS_LINK = 'l',

  /* walk.c changes IS_FILE to one of these, to keep track of a Maildir.  */
  IS_VISITED = 'r', /* The file has been visited.  */
  IS_GONE = 'g'     /* It was no longer there when its turn came.  */
};

struct listing
{
  char **entries; /* Sorted in the byte order of their names.  */
  idx_t count;
  struct buffer text; /* The memory that the entries point into.  */
};

/* Return the name of the next file, directory or link in STREAM, and store its
   type in *TYPE.  At the end return null, with errno 0 or an error.  */
char const *listing_next (DIR *stream, char *type);

/* Fill a zeroed listing from STREAM.  Return 0, or an errno value if reading
   failed; the listing then has the entries that came before the failure.  */
int listing_read (struct listing *, DIR *stream);

/* Return the index of the first entry whose name is not before NAME.  */
idx_t listing_seek (struct listing const *, char const *name);

void listing_free (struct listing *);

#endif
