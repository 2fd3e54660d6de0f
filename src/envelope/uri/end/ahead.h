/* Tests of what follows a character of a data URI, which base64.c and
   percent.c share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_END_AHEAD_H
#define BASENC_ENVELOPE_URI_END_AHEAD_H

#include <stdint.h>

#include "envelope/uri/page-start.h"

static inline bool
is_symbol_or_pad (int c)
{
  return is_symbol_in_page (c) || c == '=';
}

static inline bool
ends_line (int32_t c)
{
  return c == '\n' || c == '\r' || c == END_OF_TEXT;
}

/* Does another URI follow, as in a srcset?  */
bool uri_follows (struct cursor after);

/* If QUOTE closes a string of source code, is that joined to another, which
   may hold the rest of the URI?  The operators are + (JavaScript), || (SQL),
   .. (Lua), . (PHP) and & (Visual Basic).  */
bool is_continued (struct page_uri const *uri, int32_t quote,
                   struct cursor after);

/* If a size of a srcset, such as 2x or 640w, comes next, return the comma or
   quote after it.  Otherwise return 0.  */
int32_t character_after_size (struct cursor after);

/* Is C white space that ends a URI before its closing quote or bracket?  It
   is directly before a srcset's size or Markdown's title.  Earlier white
   space is then dropped as trailing.  */
bool ends_at_space (struct page_uri const *uri, int32_t c,
                    struct cursor after);

/* If a fold comes next, move past it and return true.  The line after it must
   have only characters that pass TEST, up to its end or a quote.  Otherwise it
   is just an indented line of other text.  */
bool skip_fold_before (struct cursor *cursor, bool (*test) (int));

#endif
