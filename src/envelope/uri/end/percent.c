/* Tell where percent-encoded data ends in a page.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/end/percent.h"

#include "envelope/uri/end/ahead.h"

char const *
page_uri_skip_plain (struct page_uri const *uri, char const *p,
                     char const *end)
{
  enum
  {
    UNQUOTED = 1,
    SINGLE_QUOTED = 2,
    DOUBLE_QUOTED = 4,
    ANYWHERE = UNQUOTED | SINGLE_QUOTED | DOUBLE_QUOTED
  };
  /* Where each byte needs a closer look, as control characters always do.  */
  static uint8_t const places[UINT8_MAX + 1] = {
    ['\\'] = ANYWHERE,
    ['&'] = ANYWHERE,
    ['#'] = ANYWHERE,
    ['$'] = ANYWHERE,
    ['`'] = ANYWHERE,
    ['\''] = UNQUOTED | SINGLE_QUOTED,
    ['"'] = UNQUOTED | DOUBLE_QUOTED,
    [' '] = UNQUOTED,
    [','] = UNQUOTED,
    ['('] = UNQUOTED,
    [')'] = UNQUOTED,
    ['<'] = UNQUOTED,
    ['>'] = UNQUOTED,
  };
  /* The quotes of a srcset may hold more than the URI.  */
  int const place = !page_uri_is_quoted (uri) || uri->in_srcset ? UNQUOTED
                    : uri->opener.code == '"'                   ? DOUBLE_QUOTED
                                              : SINGLE_QUOTED;
  while (p < end && (uint8_t) *p >= ' ' && !(places[(uint8_t) *p] & place))
    p++;
  return p;
}

/* Base64 means the same wherever it stands.  So does other data between quotes
   or brackets, up to its first escape or line end.  */
bool
page_uri_needs_language (struct page_uri const *uri, char byte)
{
  return !uri->has_language && !uri->base64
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
  /* In an attribute, an escaped character such as &quot; is data.  */
  if (uri->in_attribute && character.escape)
    return false;
  if (uri->attribute_quote)
    return c == uri->attribute_quote;
  return !uri->markup && !uri->in_svg && is_one_of (c, "\"`<>");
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
    return damage_at (FAULT_URI_CONTINUED, c);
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

struct uri_step
step_in_percent (struct page_uri *uri, struct cursor *cursor)
{
  bool const enclosed = page_uri_is_enclosed (uri);
  if (starts_placeholder (uri, *cursor))
    return damage_at (FAULT_URI_CONTINUED, '$');
  if (!enclosed && skip_fold_before (cursor, c_isgraph))
    return skip_text ();

  /* WRITTEN shows how the page spells what a browser gets as CHARACTER.  */
  struct cursor copy = *cursor;
  struct character const written = cursor_take (&copy);
  struct character const character = languages_take (&uri->languages, cursor);
  int32_t const c = character.code;
  if (c == NO_CHARACTER)
    return skip_text ();
  if (character.escape == ESCAPE_UNKNOWN)
    return damage_at (FAULT_URI_ESCAPE, c);
  if (c == END_OF_TEXT && enclosed)
    return damage_at (FAULT_URI_CUT, c);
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
