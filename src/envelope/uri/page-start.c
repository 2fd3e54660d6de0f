/* Find where a data URI starts in a page, and what opened it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/page-start.h"

#include <string.h>

/* CHARACTER has just been removed from the end of *TEXT.  Go on removing
   characters until one is not white space, and return that one.  */
static struct character
take_last_nonspace (struct span *text, struct character character)
{
  while (c_isspace (character.code))
    character = take_last_character (text);
  return character;
}

/* Does TEXT end in that name, of an attribute or of a key in quotes?  */
static bool
ends_in_srcset (struct span text)
{
  idx_t const size = sizeof "srcset" - 1;
  text = span_trim (text);
  while (span_size (text) > 0 && is_one_of (text.end[-1], "\"'\\"))
    text.end--;
  return span_size (text) >= size
         && span_is_caseless ((struct span){ text.end - size, text.end },
                              "srcset");
}

/* Find what opens the URI, which comes after the text BEFORE and the character
   PREVIOUS.  */
static void
read_opener (struct page_uri *self, struct span before,
             struct character previous)
{
  struct character const opener = take_last_nonspace (&before, previous);
  int32_t const c = opener.code;
  bool const after_space
      = span_size (before) == 0 || c_isspace (before.end[-1]);
  struct character const earlier = take_last_character (&before);
  int32_t const nonspace = take_last_nonspace (&before, earlier).code;

  /* A quote with white space between it and the URI may close an earlier
     string, as in: "a" data:...  It opens the URI only if it stands where a
     string would start.  */
  bool const may_open = !c_isspace (previous.code) || after_space
                        || nonspace <= 0 || is_one_of (nonspace, "=(:[");
  if (c == '(' || (is_page_quote (c) && may_open))
    self->opener = opener;
  self->opener_has_backslash
      = opener.escape == ESCAPE_REFERENCE && earlier.code == '\\';
  self->in_srcset = is_one_of (nonspace, "=:") && ends_in_srcset (before);
}

/* Does HEADER start with a plausible type/subtype?  The subtype must not be a
   number, since scripts have text such as {data:a/2,b:1}.  */
static bool
names_type (struct span header)
{
  char const *slash = skip_while (header.start, header.end, is_type_byte);
  if (slash == header.start || header.end - slash < 2 || *slash != '/'
      || !c_isalnum (slash[1]))
    return false;
  char const *end = skip_while (slash + 1, header.end, is_type_byte);
  return skip_while (slash + 1, end, c_isdigit) < end
         && (end == header.end || *end == ';');
}

/* Read from the colon to the comma into HEADER, and return its size, or -1.
   Set *ODD if it has a quote, a bracket, a character beyond ASCII, or a
   percent-encoded colon or comma.  Such text is taken for a URI only if it
   ends with ";base64".  */
static int
read_header (struct cursor *cursor, char header[MAIL_LINE_MAX], bool *odd)
{
  struct character character = cursor_take (cursor);
  if (character.code != ':')
    return -1;
  *odd = character.escape == ESCAPE_PERCENT;
  for (int size = 0; size < MAIL_LINE_MAX; size++)
    {
      cursor_skip_fold (cursor);
      character = cursor_take (cursor);
      int32_t const c = character.code;
      bool const unusual = is_one_of (c, "\"'()") || c >= 0x80
                           || (c == ',' && character.escape == ESCAPE_PERCENT);
      *odd |= unusual;
      if (c == ',')
        return size;
      if (c < ' ' || is_one_of (c, ":<>")
          || (unusual && !memchr (header, ';', size)))
        break;
      header[size] = (char) (c < 0x80 ? c : '?');
    }
  return -1;
}

/* Move past "data", if it comes next.  Its letters are never escaped, so they
   are compared as plain bytes.  */
static bool
skip_scheme (struct cursor *cursor)
{
  for (char const *letter = "data"; *letter; letter++)
    {
      *cursor->starved |= cursor->next == cursor->end && !cursor->last;
      if (cursor->next == cursor->end
          || c_tolower (*cursor->next++) != *letter)
        return false;
    }
  return true;
}

/* Read from "data" to the comma.  Return false if that is not how a URI
   starts.  */
static bool
read_prefix (struct uri_start *self, struct cursor *cursor)
{
  bool odd;
  int const size = skip_scheme (cursor)
                       ? read_header (cursor, self->header_text, &odd)
                       : -1;
  if (size < 0)
    return false;

  self->header = (struct span){ self->header_text, self->header_text + size };
  self->codecs = data_uri_skip_codecs (self->header, cursor);
  bool const base64
      = data_uri_is_base64 (self->header) || self->codecs == CODECS_SKIPPED;
  self->uri = (struct page_uri){ .base64 = base64 };
  self->data = cursor->next;
  return base64 || self->codecs || (!odd && names_type (self->header));
}

static bool
prefix_follows (struct cursor cursor)
{
  struct uri_start ignored;
  return read_prefix (&ignored, &cursor);
}

bool
page_uri_start (struct uri_start *self, struct span before,
                struct cursor *cursor)
{
  if (!read_prefix (self, cursor))
    return false;
  /* Templates put a prefix before values that already have one.  */
  while (self->uri.base64 && prefix_follows (*cursor))
    read_prefix (self, cursor);

  struct character const previous = take_last_character (&before);
  read_opener (&self->uri, before, previous);
  /* The end of a word, as in "metadata:", is not the scheme, unless the rest
     leaves no doubt.  */
  return !c_isalnum (previous.code)
         || (self->uri.base64 && names_type (self->header));
}
