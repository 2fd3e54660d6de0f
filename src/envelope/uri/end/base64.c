/* Tell where base64 ends in a page.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/end/base64.h"

#include "envelope/uri/end/ahead.h"

enum
{
  /* How many characters data_is_near looks past.  */
  DISTANCE_MAX = 8,
  ELLIPSIS = 0x2026
};

static bool
is_pad (int c)
{
  return c == '=';
}

static int32_t
closer_of (struct page_uri const *uri)
{
  return uri->opener.code == '(' ? ')' : uri->opener.code;
}

/* Could C stand between the apparent end of a URI and more of its data?  */
static bool
may_separate_data (int c)
{
  return c_isspace (c) || c == NO_CHARACTER || is_one_of (c, "\"'`,)>*#");
}

/* Does what looks like base64 come next?  That takes a long run of symbols in
   mixed case, or a short run that ends its line with padding.  */
static bool
base64_follows (struct cursor after)
{
  bool lower = false;
  bool upper = false;
  int size = 0;
  int32_t c;
  for (; size <= 2 * PROSE_WORD_MAX
         && is_symbol_in_page (c = cursor_take (&after).code);
       size++)
    {
      lower |= c_islower (c);
      upper |= c_isupper (c);
    }
  if (size > 2 * PROSE_WORD_MAX)
    return lower && upper;
  if (size == 0 || !is_pad (c))
    return false;
  cursor_skip (&after, is_pad);
  return ends_line (cursor_peek (after));
}

/* Does a URI seem to go on after its end, which comes next?  It does if base64
   directly follows that character, as where a '+' has become a blank, or
   starts the next line, as where a mailer has wrapped it.  */
static bool
seems_to_go_on (struct cursor cursor)
{
  int separators = 0;
  bool new_line = false;
  int32_t c = 0;
  for (; may_separate_data (cursor_peek (cursor)); separators++)
    new_line |= (c = cursor_take (&cursor).code) == '\n';
  return (new_line || (separators <= 1 && c != ','))
         && base64_follows (cursor);
}

/* After white space in base64, does other text seem to follow, because the
   closing quote or bracket is missing?  That is an attribute such as alt="a",
   or a short word that is not whole groups and has another after it.  */
static bool
word_follows (struct cursor after)
{
  int size = 0;
  int32_t c;
  while (is_symbol_in_page (c = cursor_take (&after).code)
         && size <= PROSE_WORD_MAX)
    size++;
  if (size == 0 || size > PROSE_WORD_MAX)
    return false;
  if (c == '=')
    return is_page_quote (cursor_take (&after).code)
           && c_isalnum (cursor_peek (after));
  return size % 4 && c == ' ' && c_isalpha (cursor_peek (after));
}

/* Is CHARACTER a proper end for base64 that no quote or bracket opened?  It is
   not if it suggests that the data was shortened ("..."), is in another
   alphabet ('-' or '_'), or goes on after a stray character or a
   placeholder.  */
static bool
ends_word (struct character character, struct cursor after)
{
  int32_t const c = character.code;
  if (character.escape == ESCAPE_UNKNOWN || c == ELLIPSIS
      || is_one_of (c, "-_"))
    return false;
  if (c_isspace (c) || c == END_OF_TEXT || is_one_of (c, "\"'`<>)]},;|"))
    return true;
  /* In the query of a URL, "&name=" starts the next parameter.  */
  if (c == '&')
    return cursor_skip (&after, c_isalpha)
           && cursor_skip_word_caseless (&after, "=")
           && !is_pad (cursor_peek (after));
  return !is_symbol_in_page (cursor_peek (after)) && cursor_peek (after) != c
         && !is_one_of (c, "${%");
}

/* Is C a proper end for base64 that a quote or bracket opened?  Any white
   space is, since step_in_base64 has skipped all that does not end the URI.  A
   comma is if it separates the entries of a srcset.  */
static bool
closes_base64 (struct page_uri const *uri, int32_t c, struct cursor after)
{
  return c == closer_of (uri) || c_isspace (c)
         || (c == ','
             && (c_isspace (cursor_peek (after)) || uri_follows (after)));
}

/* A URI has ended at C without any data.  Does base64 come next all the same,
   or in a string close by, as in 'data:image/png;base64,' + 'iVBOR...'?  */
static bool
data_is_near (int32_t c, struct cursor after)
{
  /* Of the known formats, only JPEG starts with no symbol in base64url.  */
  if (c == '_' && cursor_skip_word_caseless (&after, "9j_"))
    return true;
  cursor_skip (&after, c_isspace);
  for (int distance = 1;
       is_page_quote (c) && !is_page_quote (cursor_take (&after).code);
       distance++)
    {
      if (distance == DISTANCE_MAX)
        return false;
      cursor_skip (&after, c_isspace);
    }
  return base64_follows (after);
}

/* Judge the end of base64 at CHARACTER, which is neither data nor skipped.
   The cursors BEFORE and AFTER are on either side of it.  */
static struct uri_step
end_base64 (struct page_uri const *uri, struct cursor before,
            struct character character, struct cursor after)
{
  int32_t const c = character.code;
  if (!uri->begun)
    return end_with (data_is_near (c, after), FAULT_URI_MAY_GO_ON);
  /* A style sheet has its source map in a comment.  */
  if (c == '*' && cursor_peek (after) == '/')
    return end_with (false, FAULT_NONE);
  if (c != '#'
      && !(uri->opener.code ? closes_base64 (uri, c, after)
                            : ends_word (character, after)))
    return damage_at (c == END_OF_TEXT ? FAULT_URI_CUT : FAULT_SYMBOL, c);
  return is_continued (uri, c, after)
             ? damage_at (FAULT_URI_CONTINUED, c)
             : end_with (seems_to_go_on (before), FAULT_URI_MAY_GO_ON);
}

/* End the URI at its padding.  A soft line break of quoted-printable looks
   like padding, but more data comes after it.  Where no quote or bracket says
   how far the URI should reach, the next word may be any text, so there is a
   doubt at most.  */
static struct uri_step
end_at_padding (struct page_uri const *uri, struct cursor after)
{
  struct uri_step const end = { URI_END, '=', FAULT_NONE };
  if (!uri->opener.code)
    return is_symbol_in_page (cursor_peek (after)) || seems_to_go_on (after)
               ? (struct uri_step){ URI_END, '=', FAULT_URI_MAY_GO_ON }
               : end;
  cursor_skip (&after, c_isspace);
  return is_symbol_in_page (cursor_peek (after))
                 && !character_after_size (after)
             ? damage_at (FAULT_URI_PADDING, '=')
             : end;
}

/* Does another '=' follow, perhaps on a line that has been wrapped?  */
static bool
padding_goes_on (struct page_uri const *uri, struct cursor after)
{
  if (uri->opener.code)
    cursor_skip (&after, c_isspace);
  else
    skip_fold_before (&after, is_pad);
  return is_pad (cursor_peek (after));
}

/* Is a '=' the soft line break of quoted-printable, with only the escaped
   padding after it?  No data has then been lost.  */
static bool
breaks_before_padding (struct cursor after)
{
  return cursor_skip (&after, c_isspace) > 0
         && cursor_skip_word_caseless (&after, "=3d");
}

struct uri_step
step_in_base64 (struct page_uri const *uri, struct cursor *cursor)
{
  char const *const start = cursor->next;
  struct character const character = cursor_take (cursor);
  int32_t const c = character.code;
  if (is_symbol_in_page (c))
    return (struct uri_step){ URI_DATA, c, FAULT_NONE };
  if (c == NO_CHARACTER)
    return skip_text ();
  if (is_pad (c) && uri->opener.code && breaks_before_padding (*cursor))
    return end_with (false, FAULT_NONE);
  if (is_pad (c))
    return padding_goes_on (uri, *cursor)
               ? (struct uri_step){ URI_DATA, c, FAULT_NONE }
               : end_at_padding (uri, *cursor);
  /* Only the last of a run of white space can matter.  */
  if (uri->opener.code && c_isspace (c)
      && c_isspace (
          page_character_at (cursor->next, cursor->end, cursor->last).code))
    return (struct uri_step){ URI_SKIP, c, FAULT_NONE };
  if (uri->opener.code && c_isspace (c) && !ends_at_space (uri, c, *cursor))
    return (struct uri_step){ URI_SKIP, c,
                              word_follows (*cursor) ? FAULT_URI_WORDS
                                                     : FAULT_NONE };
  struct cursor before = *cursor;
  before.next = start;
  if (!skip_fold_before (&before, is_symbol_or_pad))
    return end_base64 (uri, before, character, *cursor);
  *cursor = before;
  return (struct uri_step){ URI_SKIP, '\n', FAULT_NONE };
}

char const *
page_uri_skip_wrap (struct page_uri const *uri, char const *p, char const *end)
{
  int const eol = eol_at (p, end, true);
  if (!eol)
    return p;
  char const *line = skip_blanks (p + eol, end);
  return uri->opener.code || line == p + eol + 1 ? line : p;
}
