/* Show, match and make safe the names that senders give to payloads.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_NAMES_H
#define BASENC_ENVELOPE_PAYLOAD_NAMES_H

#include "stream/stream.h"

enum
{
  FILE_NAME_MAX = 255,
  DIGEST_DIGITS = 8
};

/* Append TEXT to OUT as printable UTF-8, with the escapes of C.  */
void name_show (struct span text, struct buffer *out);

/* Does TEXT match PATTERN in any case, with '*' standing for any text?  */
bool name_matches (struct span text, char const *pattern);

/* Return what follows the last slash or backslash in NAME.  */
struct span name_base (struct span name);

bool name_has_extension (struct span name);

/* How much of a payload's name to use.  */
enum name_use
{
  NAME_WHOLE,
  NAME_EXTENSION,
  NAME_NOTHING
};

struct naming
{
  struct span name;
  char const *extension; /* For a name that has none; or null.  */
  enum name_use use;
  int64_t number;
  int64_t taken;      /* So many such names were in use already.  */
  char const *digest; /* Stands for the number, unless it is null.  */
};

/* Store in FILE a name for a payload that is safe in any directory.  Return
   whether that has its number or digest.  */
bool name_for_file (char file[FILE_NAME_MAX + 1], struct naming const *);

#endif
