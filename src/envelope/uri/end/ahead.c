/* Tests of what follows a character of a data URI, which base64.c and
   percent.c share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/end/ahead.h"

bool
uri_follows (struct cursor after)
{
  cursor_skip (&after, c_isspace);
  return cursor_skip_word_caseless (&after, "data:");
}

bool
is_continued (struct page_uri const *uri, int32_t quote, struct cursor after)
{
  if (!is_page_quote (quote))
    return false;
  bool spaced = false;
  while (cursor_skip (&after, c_isspace)
         || (cursor_peek (after) == NO_CHARACTER && cursor_take (&after).size))
    spaced = true;
  if (cursor_skip_word_caseless (&after, "+")
      || cursor_skip_word_caseless (&after, "||"))
    return true;
  /* These are not always operators, so a string or a $variable must follow. */
  bool const joined = cursor_skip_word_caseless (&after, "..")
                      || cursor_skip_word_caseless (&after, ".")
                      || cursor_skip_word_caseless (&after, "& ");
  cursor_skip (&after, c_isspace);
  int32_t const c = cursor_take (&after).code;
  if (joined)
    return is_page_quote (c) || c == '$';
  /* C and Python join strings that merely follow each other.  For a URI in
     base64, the next string must look like more base64.  */
  return spaced && c == quote && !uri_follows (after)
         && (!uri->base64
             || (cursor_skip (&after, is_symbol_or_pad)
                 && (cursor_peek (after) == quote
                     || ends_line (cursor_peek (after)))));
}

int32_t
character_after_size (struct cursor after)
{
  int const digits = cursor_skip (&after, c_isdigit);
  if (digits == 0 || digits >= PROSE_WORD_MAX)
    return 0;
  if (cursor_skip_word_caseless (&after, "."))
    cursor_skip (&after, c_isdigit);
  if (!is_one_of (cursor_take (&after).code, "xw"))
    return 0;
  cursor_skip (&after, c_isspace);
  int32_t const c = cursor_peek (after);
  return c == ',' || is_page_quote (c) ? c : 0;
}

/* Does the white space C stand before the size of an entry in a srcset?  */
static bool
precedes_size (struct page_uri const *uri, int32_t c, struct cursor after)
{
  if (uri->in_srcset)
    return character_after_size (after);
  /* Elsewhere, percent-encoded data may well hold "60w,".  */
  if (!uri->base64)
    return false;
  /* And "2x" before the closing quote may be the last line of wrapped data. */
  bool const may_be_data = uri->wrapped || !c_isblank (c);
  int32_t const sequel = character_after_size (after);
  return may_be_data ? sequel == ',' : sequel != 0;
}

/* Does it stand before the title in Markdown's ![text](URI "title")?  */
static bool
precedes_title (struct page_uri const *uri, int32_t c, struct cursor after)
{
  return c_isblank (c) && uri->opener.code == '(' && !uri->markup
         && is_page_quote (cursor_peek (after));
}

bool
ends_at_space (struct page_uri const *uri, int32_t c, struct cursor after)
{
  return c_isspace (c) && uri->begun
         && (precedes_size (uri, c, after) || precedes_title (uri, c, after));
}

bool
skip_fold_before (struct cursor *cursor, bool (*test) (int))
{
  struct cursor folded = *cursor;
  if (!cursor_skip_fold (&folded))
    return false;
  struct cursor line = folded;
  if (!cursor_skip (&line, test))
    return false;
  cursor_skip (&line, c_isblank);
  if (!ends_line (cursor_peek (line)) && !is_page_quote (cursor_peek (line)))
    return false;
  *cursor = folded;
  return true;
}
