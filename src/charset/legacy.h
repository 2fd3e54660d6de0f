/* Convert a legacy charset to UTF-8, a character at a time.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_LEGACY_H
#define BASENC_CHARSET_LEGACY_H

#include "charset/labels.h"
#include "charset/system.h"
#include "stream/stage.h"

struct legacy;

struct legacy *legacy_new (struct stream *);

/* Between texts, change to CHARSET.  Return false if the system lacks it.  */
bool legacy_select (struct legacy *, struct charset const *charset);

/* Convert the text IN as conversion_run does, and end it there if it is the
   last.  Stop after a wrong character, not before it.  */
enum stop legacy_convert (struct legacy *, struct piece *in, char **out,
                          size_t room);

#endif
