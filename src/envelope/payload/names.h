/* Show, match and make safe the names that senders give to payloads.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_NAMES_H
#define BASENC_ENVELOPE_PAYLOAD_NAMES_H

#include <stdint.h>

#include "stream/stream.h"

enum
{
  FILE_NAME_MAX = 255,

  /* The hexadecimal digits of a payload's SHA-256 that --unique puts in a
     name.  */
  DIGEST_DIGITS = 8
};

/* Append TEXT to OUT as printable UTF-8.  Backslashes, control characters and
   bytes that are not UTF-8 become escapes such as \t and \xff.  */
void name_show (struct span text, struct buffer *out);

/* Is TEXT only ASCII that name_show leaves as it is?  */
bool name_is_plain (struct span text);

/* Does TEXT match PATTERN in any case, with '*' standing for any text?  */
bool name_matches (struct span text, char const *pattern);

/* Return the last component of NAME if it is a path, and otherwise all of it.
   A path holds a backslash, or starts with '/', '.' or '~'.  */
struct span name_base (struct span name);

bool name_has_extension (struct span name);

/* Return the extension of NAME, without its dot.  It may be empty.  */
struct span name_extension (struct span name);

/* How much of the sender's name to use.  Each time that the file system
   refuses a name, the next of these is tried.  */
enum name_use
{
  NAME_WHOLE,     /* report.pdf  */
  NAME_EXTENSION, /* payload-7.pdf  */
  NAME_NOTHING    /* payload-7  */
};

/* What the name of a payload's file is made from.  */
struct naming
{
  struct span name;      /* As the sender gave it.  */
  char const *extension; /* To be added to NAME, or null.  */
  enum name_use use;
  int64_t number;     /* The payload's number, counted over all inputs.  */
  int64_t taken;      /* How many names have been tried and found in use.  */
  char const *digest; /* Unless null, this is used in place of NUMBER.  */
};

/* Store in FILE a name for a payload that is safe in any directory.  Return
   whether the name contains the number or digest.  For payload 7, as TAKEN
   goes from 0 to 2, the names are:

     named, with a number    a.png       a-7.png       a-7-2.png
     named, with a digest D  a.png       a-D.png       a-D-2.png
     unnamed, with a number  payload-7   payload-7-7   payload-7-7-2
     unnamed, with a digest  payload-D   payload-D-2   payload-D-3  */
bool name_for_file (char file[FILE_NAME_MAX + 1], struct naming const *);

#endif
