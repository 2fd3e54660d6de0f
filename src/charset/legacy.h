/* Convert a legacy charset to UTF-8, a character at a time.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_LEGACY_H
#define BASENC_CHARSET_LEGACY_H

#include <stddef.h>

#include "charset/labels.h"
#include "charset/system.h"
#include "stream/stage.h"

struct legacy;

struct legacy *legacy_new (struct stream *);

/* Change to CHARSET, which must not be done in the middle of a text.  Return
   false if the system's iconv lacks it.  */
bool legacy_select (struct legacy *, struct charset const *charset);

/* Convert some of IN, writing at most ROOM bytes at *OUT, and move both past
   what is done.  Unlike conversion_run, skip a wrong character before stopping
   for it.  After the last piece of a text, get ready for a new text.  */
enum stop legacy_convert (struct legacy *, struct piece *in, char **out,
                          size_t room);

#endif
