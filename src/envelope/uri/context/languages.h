/* The languages around a data URI, and its data as they hand it to a browser.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_CONTEXT_LANGUAGES_H
#define BASENC_ENVELOPE_URI_CONTEXT_LANGUAGES_H

#include "envelope/uri/cursor.h"

enum language
{
  LANGUAGE_MARKUP,  /* HTML or XML, with references such as "&lt;".  */
  LANGUAGE_STRING,  /* A string of a script, JSON or CSS, with backslashes.  */
  LANGUAGE_CSS_URL, /* Likewise, but "\f" and "\b" start numbers.  */
  LANGUAGE_MARKDOWN /* References, and a backslash before punctuation.  */
};

enum
{
  LANGUAGES_MAX = 6
};

/* Languages of which each holds the next, as JSON may hold a tag whose
   attribute holds CSS.  */
struct languages
{
  int count;
  enum language list[LANGUAGES_MAX];
};

/* Add LANGUAGE, COUNT times, inside the others, as far as there is room.  */
void languages_add (struct languages *, enum language language, int count);

/* Return the next character, with the escapes of each language undone once,
   and move CURSOR past it.  Its 'escape' is set only if the innermost language
   escaped it, since only that keeps a quote from closing the URI.  */
struct character languages_take (struct languages const *, struct cursor *);

#endif
