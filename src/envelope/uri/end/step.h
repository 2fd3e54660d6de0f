/* Tell where a data URI in a page ends, and whether it is whole there.

   Little of the page's language is parsed.  So a URI counts as whole only if
   it ends in one of the ways that this folder knows, and whatever else
   interrupts it is damage.  Where the end is doubtful, the payload's format
   must bear it out.

   Throughout, a cursor named AFTER is just past the character that is being
   judged.  A function that is called for each character of a run, such as
   blanks, must not look to the end of that run: it would take quadratic time.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_END_STEP_H
#define BASENC_ENVELOPE_URI_END_STEP_H

#include <stdint.h>

#include "envelope/uri/page-start.h"

/* What the next character of the page means for a URI.  */
enum uri_move
{
  URI_DATA,  /* It is data.  */
  URI_SKIP,  /* It is not data, but the URI goes on.  */
  URI_END,   /* The URI ends.  */
  URI_DAMAGE /* The URI is interrupted where it should not end.  */
};

struct uri_step
{
  enum uri_move move;

  /* The character to decode, which for URI_END is a final '=' or '#'; for
     URI_SKIP, the white space; for URI_DAMAGE, the one to blame; or
     NO_CHARACTER.  */
  int32_t character;

  enum fault_kind fault; /* The damage, or for other moves any doubt.  */
};

/* Skip text that stands for nothing.  */
static inline struct uri_step
skip_text (void)
{
  return (struct uri_step){ URI_SKIP, NO_CHARACTER, FAULT_NONE };
}

/* End the URI, with DOUBT if DOUBTED.  */
static inline struct uri_step
end_with (bool doubted, enum fault_kind doubt)
{
  return (struct uri_step){ URI_END, NO_CHARACTER,
                            doubted ? doubt : FAULT_NONE };
}

static inline struct uri_step
damage_at (enum fault_kind kind, int32_t character)
{
  return (struct uri_step){ URI_DAMAGE, character, kind };
}

#endif
