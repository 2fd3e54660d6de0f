/* Tell from the start of a part's body that its headers have been misread.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_BODY_START_H
#define BASENC_ENVELOPE_MAIL_BODY_START_H

#include "envelope/formats/formats.h"
#include "envelope/mail/headers/part.h"

/* The first bytes of a text, after any white space.  */
struct opening
{
  bool indented; /* A blank stands before them on their line.  */
  idx_t size;
  char text[SIGNATURE_SYMBOLS];
};

/* The start of a body, still encoded.  */
struct body_start
{
  struct opening first;

  /* If the headers ended without an empty line, the body's first lines may be
     more of them.  This is then what follows the first empty line.  */
  struct opening second;
  enum
  {
    NO_SECOND,
    IN_LINE,
    AT_LINE_START,
    IN_SECOND
  } state;
};

/* Start on a body.  AFTER_STRAY_LINE says that a line that is no header, and
   not an empty line, has ended the headers.  */
static inline void
body_start_init (struct body_start *self, bool after_stray_line)
{
  self->first.size = self->second.size = 0;
  self->first.indented = self->second.indented = false;
  self->state = after_stray_line ? IN_LINE : NO_SECOND;
}

/* Has the body been only white space so far?  */
static inline bool
body_start_is_empty (struct body_start const *self)
{
  return self->first.size == 0;
}

/* Note TEXT, the next piece of the body.  */
void body_start_add (struct body_start *, struct span text);

/* Return the kind of warning that is due for PART, or FAULT_NONE.  Set *FORMAT
   to the format that the warning names, or to null.  IS_BODY says that the
   part has the role of a body, and not of a file.  */
enum fault_kind body_start_judge (struct body_start const *,
                                  struct part const *part, bool is_body,
                                  struct file_format const **format);

#endif
