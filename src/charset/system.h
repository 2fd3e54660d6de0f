/* The system's conversions to UTF-8.  Without iconv there are none.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_SYSTEM_H
#define BASENC_CHARSET_SYSTEM_H

#include <stddef.h>

#include "stream/text.h"

enum
{
  /* The most bytes in a label, and in each name given to conversion_open.  */
  CHARSET_LABEL_MAX = 64
};

/* Why a conversion stopped.  */
enum stop
{
  STOP_DONE_OR_FULL,  /* The input or the room for output has run out.  */
  STOP_AT_WRONG_BYTE, /* The input is not valid in its charset.  */
  STOP_IN_CHARACTER   /* The input ends in the middle of a character.  */
};

struct conversion;

/* Open a conversion from the first charset in NAMES that the system knows.
   The names are separated by spaces.  Return null if it knows none.  */
struct conversion *conversion_open (char const *names);

/* Close a conversion, or do nothing if it is null.  */
void conversion_close (struct conversion *);

/* Convert from *NEXT up to END, writing at most ROOM bytes at *OUT, and move
   *NEXT and *OUT past what is done.  If NEXT is null, write any output that
   was held back and return to the initial state.  */
enum stop conversion_run (struct conversion *, char const **next,
                          char const *end, char **out, size_t room);

#endif
