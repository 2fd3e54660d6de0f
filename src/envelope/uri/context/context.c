/* Tell where a data URI stands in a page.

   To follow the syntax of a whole page would take many times as long as to
   search it.  So the latest text is only kept, and is read if a URI turns out
   to need that.  Earlier text is skimmed, which finds the start of a tag at
   any distance.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/context/context.h"

#include <string.h>

#include "envelope/uri/context/syntax.h"
#include "minmax.h"

enum
{
  NEAR = 2048, /* How many bytes before a URI are read.  */
  RECENT_MAX = 4 * NEAR
};

struct context
{
  struct syntax syntax; /* As it is before RECENT.  */

  /* The latest text, which may turn out to be near a URI.  It has room to
     spare, so that it seldom needs to be moved.  */
  char recent[RECENT_MAX];
  idx_t size;
};

struct context *
context_new (struct stream *stream)
{
  return stream_alloc (stream, sizeof (struct context));
}

void
context_restart (struct context *self)
{
  self->syntax = (struct syntax){ 0 };
  self->size = 0;
}

/* Skim all but the last KEPT bytes of the recent text, and drop them.  */
static void
keep_last (struct context *self, idx_t kept)
{
  if (self->size <= kept)
    return;
  char const *stop = self->recent + self->size - kept;
  syntax_skim (&self->syntax, (struct span){ self->recent, stop });
  memmove (self->recent, stop, kept);
  self->size = kept;
}

void
context_note_text (struct context *self, struct span text)
{
  /* Skimming forgets all that comes before a '<'.  So if there is one shortly
     before the near text, it is enough to keep the text from there.  */
  char const *tag = span_size (text) - NEAR > NEAR
                        ? memrchr (text.end - NEAR - NEAR, '<', NEAR)
                        : NULL;
  if (tag)
    {
      context_restart (self);
      text.start = tag;
    }
  else if (self->size + span_size (text) > RECENT_MAX)
    {
      idx_t const kept = MIN (span_size (text), NEAR);
      keep_last (self, NEAR - kept);
      syntax_skim (&self->syntax,
                   (struct span){ text.start, text.end - kept });
      text.start = text.end - kept;
    }
  memcpy (self->recent + self->size, text.start, span_size (text));
  self->size += span_size (text);
}

void
context_note_uri (struct context *self)
{
  /* To the syntax, a URI is one word, whatever its data holds.  */
  context_note_text (self, span_of ("data"));
}

/* Return how many strings, one inside another, have escaped CHARACTER.  Each
   doubles the backslashes of those inside it.  */
static int
strings_around (struct character character)
{
  int count = 0;
  if (character.escape == ESCAPE_BACKSLASH)
    for (int backslashes = character.depth; backslashes; backslashes /= 2)
      count++;
  return count;
}

/* Likewise for HTML or XML.  */
static int
markups_around (struct character character)
{
  return character.escape == ESCAPE_REFERENCE ? character.depth : 0;
}

/* Is URI in the brackets of Markdown's [text](URI)?  */
static bool
is_link (struct syntax const *syntax, struct page_uri const *uri)
{
  return uri->opener.code == '(' && syntax->in_link;
}

/* Add the language of what the opener of URI encloses.  */
static void
add_innermost (struct syntax const *syntax, struct page_uri *uri)
{
  languages_add (&uri->languages, LANGUAGE_STRING, uri->opener_has_backslash);
  languages_add (&uri->languages,
                 is_link (syntax, uri)                 ? LANGUAGE_MARKDOWN
                 : syntax_follows_word (syntax, "url") ? LANGUAGE_CSS_URL
                                                       : LANGUAGE_STRING,
                 1);
}

static void
locate_in_attribute (struct syntax const *syntax, struct page_uri *uri)
{
  bool const enclosed = page_uri_is_enclosed (uri);
  struct character const quote = syntax->part == TAG_QUOTED_VALUE
                                     ? syntax->value_quote
                                     : (struct character){ 0 };
  uri->attribute_quote = quote.code;
  uri->in_srcset |= quote.code && syntax->in_srcset && !enclosed;

  /* The tag may itself be in a string, or in the text of a feed.  */
  int const escaped
      = MAX (strings_around (syntax->tag_opener), strings_around (quote));
  int const strings = MAX (escaped, syntax->string_quote != 0);
  languages_add (&uri->languages, LANGUAGE_STRING, strings);
  languages_add (&uri->languages, LANGUAGE_MARKUP,
                 markups_around (syntax->tag_opener) + 1);

  /* Any opener but the attribute's quote belongs to a style or a script.  */
  if (enclosed && !syntax->just_quoted)
    {
      languages_add (&uri->languages, LANGUAGE_STRING,
                     strings_around (uri->opener) - strings);
      add_innermost (syntax, uri);
    }
}

static void
locate_in_text (struct syntax const *syntax, struct page_uri *uri)
{
  bool const enclosed = page_uri_is_enclosed (uri);
  struct character const opener = uri->opener;
  uri->in_srcset |= syntax->string_quote && syntax->in_srcset && !enclosed;

  bool const in_outer_string
      = syntax->string_quote && !(enclosed && syntax->just_quoted);
  languages_add (&uri->languages, LANGUAGE_STRING,
                 MAX (strings_around (opener), in_outer_string));

  /* An element's text has references.  But what looks like that may be the
     code in a Markdown file, so an enclosed URI must start with an escape.  */
  bool const in_markup
      = syntax->in_element && syntax->part != TAG_BRACES
        && (!enclosed || (!uri->begun && !is_link (syntax, uri)));
  languages_add (&uri->languages, LANGUAGE_MARKUP,
                 MAX (markups_around (opener), in_markup));

  /* What seems to be plain text may be far inside a string, or in a vCard.  */
  if (enclosed || uri->languages.count == 0)
    add_innermost (syntax, uri);
}

void
context_find_language (struct context *self, struct page_uri *uri)
{
  struct syntax *syntax = &self->syntax;
  keep_last (self, NEAR);
  syntax_read (syntax,
               (struct span){ self->recent, self->recent + self->size });
  self->size = 0;

  uri->has_language = true;
  uri->in_attribute = syntax->part == TAG_BEFORE_VALUE
                      || syntax->part == TAG_BARE_VALUE
                      || syntax->part == TAG_QUOTED_VALUE;
  if (uri->in_attribute)
    locate_in_attribute (syntax, uri);
  else
    locate_in_text (syntax, uri);
}
