/* The system's conversions to UTF-8.  Without iconv there are none.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_SYSTEM_H
#define BASENC_CHARSET_SYSTEM_H

#include "stream/text.h"

enum
{
  CHARSET_LABEL_MAX = 64
};

/* Why a conversion stopped.  */
enum stop
{
  STOP_FOR_ROOM, /* Or at the end.  */
  STOP_AT_WRONG_BYTE,
  STOP_IN_CHARACTER
};

struct conversion;

/* Convert from the first of NAMES, separated by spaces, that the system knows.
   Return null if it knows none.  */
struct conversion *conversion_open (char const *names);

/* Takes null too.  */
void conversion_close (struct conversion *);

/* Convert from *NEXT up to END, or if NEXT is null, go back to the initial
   state.  Write at most ROOM bytes at *OUT.  Move both past what is done.  */
enum stop conversion_run (struct conversion *, char const **next,
                          char const *end, char **out, size_t room);

#endif
