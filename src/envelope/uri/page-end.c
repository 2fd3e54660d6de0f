/* Tell where a data URI in a page ends, and whether it is whole there.

   Little of the page's language is parsed.  So a URI counts as whole only if
   it ends in one of the ways that this file knows, and whatever else
   interrupts it is damage.  Where the end is doubtful, the payload's format
   must bear it out.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/page-end.h"

enum
{
  /* How many characters data_is_near looks past.  */
  DISTANCE_MAX = 8,
  ELLIPSIS = 0x2026
};

static struct uri_step const skip = { URI_SKIP, NO_CHARACTER, FAULT_NONE };

/* End the URI, with DOUBT if DOUBTED.  */
static struct uri_step
end_with (bool doubted, enum fault_kind doubt)
{
  return (struct uri_step){ URI_END, NO_CHARACTER,
                            doubted ? doubt : FAULT_NONE };
}

static struct uri_step
damage (enum fault_kind kind, int32_t character)
{
  return (struct uri_step){ URI_DAMAGE, character, kind };
}

static bool
is_pad (int c)
{
  return c == '=';
}

static bool
is_symbol_or_pad (int c)
{
  return is_symbol_in_page (c) || is_pad (c);
}

static bool
ends_line (int32_t c)
{
  return c == '\n' || c == '\r' || c == END_OF_TEXT;
}

static int32_t
closer_of (struct page_uri const *uri)
{
  return uri->opener.code == '(' ? ')' : uri->opener.code;
}

/* In the functions below, the cursor AFTER is just past the character that is
   being judged.  A function that is called for each character of a run, such
   as blanks, must not look to the end of that run: it would take quadratic
   time.  */

/* Does another URI follow, as in a srcset?  */
static bool
uri_follows (struct cursor after)
{
  cursor_skip (&after, c_isspace);
  return cursor_skip_word_caseless (&after, "data:");
}

/* If QUOTE closes a string of source code, is that joined to another, which
   may hold the rest of the URI?  The operators are + (JavaScript), || (SQL),
   .. (Lua), . (PHP) and & (Visual Basic).  */
static bool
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

/* If a size of a srcset, such as 2x or 640w, comes next, return the comma or
   quote after it.  Otherwise return 0.  */
static int32_t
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

/* Does the white space C end a URI before its closing quote or bracket?  It
   does directly before the size in a srcset, or the title in Markdown's
   ![text](URI "title").  Earlier white space is then dropped as trailing.
   Outside a srcset, percent-encoded data may well hold "60w,".  */
static bool
ends_at_space (struct page_uri const *uri, int32_t c, struct cursor after)
{
  if (!c_isspace (c) || !uri->begun)
    return false;
  /* In another attribute, "2x" before the closing quote may be the last line
     of wrapped data.  */
  bool const needs_comma = !uri->in_srcset && (uri->wrapped || !c_isblank (c));
  int32_t const sequel
      = uri->base64 || uri->in_srcset ? character_after_size (after) : 0;
  return sequel == ',' || (sequel && !needs_comma)
         || (c_isblank (c) && uri->opener.code == '(' && !uri->markup
             && is_page_quote (cursor_peek (after)));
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

/* If a fold comes next, move past it and return true.  The line after it must
   have only characters that pass TEST, up to its end or a quote.  Otherwise it
   is just an indented line of other text.  */
static bool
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
    return damage (c == END_OF_TEXT ? FAULT_URI_CUT : FAULT_SYMBOL, c);
  return is_continued (uri, c, after)
             ? damage (FAULT_URI_CONTINUED, c)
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
             ? damage (FAULT_URI_PADDING, '=')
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

static struct uri_step
step_in_base64 (struct page_uri const *uri, struct cursor *cursor)
{
  struct cursor before = *cursor;
  struct character const character = cursor_take (cursor);
  int32_t const c = character.code;
  if (is_symbol_in_page (c))
    return (struct uri_step){ URI_DATA, c, FAULT_NONE };
  if (c == NO_CHARACTER)
    return skip;
  if (is_pad (c))
    return padding_goes_on (uri, *cursor)
               ? (struct uri_step){ URI_DATA, c, FAULT_NONE }
               : end_at_padding (uri, *cursor);
  if (uri->opener.code && c_isspace (c) && !ends_at_space (uri, c, *cursor))
    return (struct uri_step){ URI_SKIP, c,
                              word_follows (*cursor) ? FAULT_URI_WORDS
                                                     : FAULT_NONE };
  if (!skip_fold_before (&before, is_symbol_or_pad))
    return end_base64 (uri, before, character, *cursor);
  *cursor = before;
  return (struct uri_step){ URI_SKIP, '\n', FAULT_NONE };
}

bool
is_plain_in_page (int byte)
{
  return (uint8_t) byte > ' ' && !is_one_of (byte, "\\&\"'`()<>#$,");
}

/* Base64 means the same wherever it stands.  So does other data between quotes
   or brackets, up to its first escape or line end.  */
bool
page_uri_needs_placing (struct page_uri const *uri, char byte)
{
  return !uri->placed && !uri->base64
         && (!page_uri_is_enclosed (uri) || is_one_of (byte, "&\\\n"));
}

/* Does a template's placeholder come next, instead of data?  Most count only
   at the start of the data, but "${" counts anywhere in a JavaScript string in
   backquotes.  */
static bool
starts_placeholder (struct page_uri const *uri, struct cursor cursor)
{
  return (!uri->begun
          && (cursor_skip_word_caseless (&cursor, "{{")
              || cursor_skip_word_caseless (&cursor, "<?=")
              || cursor_skip_word_caseless (&cursor, "<?php")))
         || ((!uri->begun || uri->opener.code == '`')
             && cursor_skip_word_caseless (&cursor, "${"));
}

/* Does CHARACTER end the word of a URI that nothing opened?  */
static bool
ends_percent_word (struct page_uri const *uri, struct character character)
{
  int32_t const c = character.code;
  if (c == END_OF_TEXT || (c_isspace (c) && !c_isblank (c)))
    return true;
  if (c_isblank (c))
    return !uri->in_svg;
  /* An attribute has a reference just so as not to end there.  */
  if (uri->in_attribute && character.escape)
    return false;
  if (uri->attribute_quote)
    return c == uri->attribute_quote;
  return !uri->markup && !uri->in_svg && is_one_of (c, "\"`<>");
}

/* Does CHARACTER close the quote OPENER?  A quote that is escaped more deeply
   than the opening one, or in another way, is data.  */
static bool
closes_quotes (struct character opener, struct character character)
{
  return character.code == opener.code
         && (!character.escape
             || (character.escape == opener.escape
                 && character.depth <= opener.depth));
}

/* Does CHARACTER end the fragment of URI?  */
static bool
ends_fragment (struct page_uri const *uri, struct character character)
{
  int32_t const c = character.code;
  return c == END_OF_TEXT
         || (uri->opener.code == '(' ? c == ')'
             : uri->opener.code
                 ? closes_quotes (uri->opener, character)
                 : !character.escape
                       && (c_isspace (c) || is_one_of (c, "\"'`<>)")));
}

/* A fragment is a name, but data has blanks, commas, quotes and angle
   brackets.  A blank or comma at the very end is only punctuation.  */
bool
fragment_seems_data (struct page_uri const *uri, struct cursor after)
{
  bool separated = false;
  for (struct character character;
       !ends_fragment (uri, character = cursor_take (&after));)
    if (c_isspace (character.code) || character.code == ',')
      separated = true;
    else if (separated || is_one_of (character.code, "\"'<>"))
      return true;
  return false;
}

/* End the URI at a '#', as a browser does.  */
static struct uri_step
end_at_fragment (struct page_uri const *uri, struct cursor after)
{
  bool const doubted = uri->begun && fragment_seems_data (uri, after);
  return (struct uri_step){ URI_END, '#',
                            doubted ? FAULT_URI_FRAGMENT : FAULT_NONE };
}

/* Is CHARACTER the quote or bracket that closes the URI, or else the end of
   its word?  */
static bool
closes_percent (struct page_uri const *uri, struct character character)
{
  int32_t const c = character.code;
  if (page_uri_is_quoted (uri))
    return c == uri->opener.code && !character.escape;
  if (uri->brackets < 0
      || (uri->past_svg && (c_isspace (c) || is_one_of (c, "\"`<>"))))
    return true;
  return uri->opener.code != '(' && ends_percent_word (uri, character);
}

/* End the URI at CHARACTER, which closes it and is as the page has written it.
   Doubt that if the data is markup and a letter or digit comes next, since
   CHARACTER may then have been meant as data, like the second quote in
   "data:image/svg+xml,<svg width="1">".  */
static struct uri_step
end_at_closer (struct page_uri const *uri, struct character character,
               struct cursor after)
{
  int32_t const c = character.code;
  bool const quoted = page_uri_is_quoted (uri);
  /* A quote that is escaped less than the opening one ends an outer string in
     the middle of the URI, as in: "<img src=\"data:a/b,c" + rest  */
  bool const ends_outer_string = quoted && character.depth < uri->opener.depth;
  if (ends_outer_string || is_continued (uri, c, after))
    return damage (FAULT_URI_CONTINUED, c);
  return end_with (uri->begun && uri->markup && (quoted || c == ' ')
                       && c_isalnum (cursor_peek (after)),
                   FAULT_URI_MAY_GO_ON);
}

/* Is C the comma between two entries of a srcset?  */
static bool
ends_at_comma (struct page_uri const *uri, int32_t c, struct cursor after)
{
  if (c != ',' || (page_uri_is_enclosed (uri) && !uri->in_srcset))
    return false;
  return uri_follows (after)
         || (uri->in_srcset && !uri->markup
             && c_isspace (languages_take (&uri->languages, &after).code));
}

/* Judge C, which does not end the URI, and is spelt as WRITTEN says.  */
static struct uri_step
continue_percent (struct page_uri const *uri, int32_t c,
                  struct character written)
{
  /* A tab or a line end does not begin the data.  */
  bool const skipped = !uri->begun && is_one_of (c, "\t\n\r");
  /* A raw line end, except in markup or an attribute, suggests that the
     closing quote or bracket is missing.  */
  bool const doubted
      = c == '\n' && !written.escape && !uri->markup && !uri->in_attribute;
  return (struct uri_step){ skipped ? URI_SKIP : URI_DATA, c,
                            doubted ? FAULT_URI_WORDS : FAULT_NONE };
}

static struct uri_step
step_in_percent (struct page_uri *uri, struct cursor *cursor)
{
  bool const enclosed = page_uri_is_enclosed (uri);
  if (starts_placeholder (uri, *cursor))
    return damage (FAULT_URI_CONTINUED, '$');
  if (!enclosed && skip_fold_before (cursor, c_isgraph))
    return skip;

  /* WRITTEN shows how the page spells what a browser gets as CHARACTER.  */
  struct cursor copy = *cursor;
  struct character const written = cursor_take (&copy);
  struct character const character = languages_take (&uri->languages, cursor);
  int32_t const c = character.code;
  if (c == NO_CHARACTER)
    return skip;
  if (character.escape == ESCAPE_UNKNOWN)
    return damage (FAULT_URI_ESCAPE, c);
  if (c == END_OF_TEXT && enclosed)
    return damage (FAULT_URI_CUT, c);
  if (c == '#')
    return end_at_fragment (uri, *cursor);

  uri->markup |= !uri->begun && written.code == '<';
  if (!character.escape)
    uri->brackets += (c == '(') - (c == ')');
  if (closes_percent (uri, character))
    return end_at_closer (uri, written, *cursor);
  if (ends_at_space (uri, c, *cursor) || ends_at_comma (uri, c, *cursor))
    return end_with (false, FAULT_NONE);
  return continue_percent (uri, c, written);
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

struct uri_step
page_uri_step (struct page_uri *uri, struct cursor *cursor)
{
  struct uri_step const step = uri->base64 ? step_in_base64 (uri, cursor)
                                           : step_in_percent (uri, cursor);
  uri->wrapped |= step.character == '\n';
  return step;
}
