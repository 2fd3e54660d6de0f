/* Tell from the start of a part's body that its headers have been misread.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_BODY_START_H
#define BASENC_ENVELOPE_MAIL_BODY_START_H

#include "envelope/formats/formats.h"
#include "envelope/mail/headers/part.h"

/* The first bytes of a body, still encoded, after any white space.  */
struct body_start
{
  idx_t size;
  char text[SIGNATURE_SYMBOLS];
};

/* Note TEXT, the next piece of the body.  */
void body_start_add (struct body_start *, struct span text);

/* Return the warning that is due for PART, whose kind may be FAULT_NONE.  The
   caller sets its place.  IS_BODY says that the part has the role of a body,
   and not of a file.  */
struct fault body_start_judge (struct body_start const *,
                               struct part const *part, bool is_body);

#endif
