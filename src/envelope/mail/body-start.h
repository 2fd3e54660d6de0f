/* Tell from the start of a part's body that its headers have been misread.

   An empty or stray line may have ended them too soon, or one header may hide
   another.  The body then starts with headers, or with base64 that is taken
   for text.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_BODY_START_H
#define BASENC_ENVELOPE_MAIL_BODY_START_H

#include "envelope/formats/formats.h"
#include "envelope/mail/headers/part.h"

/* The state of examining one body, which is still encoded.  */
struct body_start
{
  struct part const *part;

  /* Which line is being read.  Empty lines before the first do not count.  */
  enum
  {
    FIRST_LINE,
    FIRST_PARAGRAPH,
    SECOND_PARAGRAPH,
    PAST_START
  } position;
  int lines; /* How many have been judged.  */

  /* The start of that line, after any indent.  */
  bool indented;
  int size;
  char text[SIGNATURE_SYMBOLS];

  /* The verdict.  If the part is not MISREAD, the fault is only a warning.  */
  enum fault_kind fault;
  bool misread;
  struct file_format const *format; /* For FAULT_UNDECLARED_BASE64.  */
};

/* Start on the body of PART.  */
void body_start_init (struct body_start *, struct part const *part);

/* Note TEXT, the next piece of the body, which ends it if LAST.  If the
   verdict becomes final in TEXT and is a fault, return the end of the line
   that settled it, or of the body.  Otherwise return null.  */
char const *body_start_add (struct body_start *, struct span text, bool last);

/* Has the body, which has ended, only white space?  */
static inline bool
body_start_is_empty (struct body_start const *self)
{
  return self->position == FIRST_LINE;
}

#endif
