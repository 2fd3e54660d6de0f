/* Follow the tags and strings of a page, as far as a data URI needs it.

   The page may be in any language.  So, unlike a browser, this takes for a tag
   only what is well formed, and not the "<b) c=" of "if (a<b) c=".

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/context/syntax.h"

#include <limits.h>
#include <string.h>

bool
syntax_follows_word (struct syntax const *self, char const *word)
{
  uint64_t letters = self->letters;
  for (char const *p = word + strlen (word); p > word; letters >>= CHAR_BIT)
    if (*--p != (char) letters)
      return false;
  return true;
}

/* Is CHARACTER written as itself, after any backslashes?  */
static bool
is_literal (struct character character)
{
  return character.size == character.depth + 1;
}

static void
note_opening_quote (struct syntax *self)
{
  self->just_quoted = true;
  self->in_srcset = syntax_follows_word (self, "srcset");
}

/* Would a quote open a string here?  In prose it may be an apostrophe, or
   start a quotation.  */
static bool
expects_string (struct syntax const *self)
{
  if (self->in_element)
    return is_one_of (self->previous, "=+");
  return !self->previous || is_one_of (self->previous, "=+([{,:?|")
         || (self->previous == 'n' && syntax_follows_word (self, "return"));
}

static void
follow_string (struct syntax *self, struct character character)
{
  int32_t const c = character.code;
  if (c == '\n' && !character.escape && self->string_quote != '`')
    self->string_quote = 0;
  /* A key of JSON shows that the last tag was in a string after all.  */
  if (c == ':' && self->previous == '"')
    self->in_element = false;
  if (!is_page_quote (c) || !is_literal (character))
    return;

  bool const escaped = character.depth % 2;
  if (self->string_quote)
    {
      if (c != self->string_quote || escaped)
        return;
      self->string_quote = 0;
      /* A tag ends with the string that holds it.  But if the quote has just
         opened a value, there was no string, only a quotation.  */
      if (!self->just_quoted)
        self->part = TAG_NONE;
    }
  /* An escaped quote shows that the start of a string has been missed.  */
  else if (self->part == TAG_NONE && (escaped || expects_string (self)))
    {
      self->string_quote = c;
      self->in_element = false;
      note_opening_quote (self);
    }
}

static bool
is_in_name (int32_t c)
{
  return c_isalnum (c) || is_one_of (c, "-_:.") || c >= 0x80;
}

/* Return the part of a tag that C starts, where an attribute may start.  */
static enum tag_part
start_attribute (struct syntax const *self, int32_t c)
{
  if (c == '=')
    return TAG_BEFORE_VALUE;
  if (c == '{')
    return TAG_BRACES;
  /* Frameworks have attributes such as @click, *ngIf and [src].  */
  if (c_isalpha (c) || is_one_of (c, "_:@#*[") || c >= 0x80)
    return TAG_ATTRIBUTE_NAME;
  /* After a quoted value this is surely a tag, however untidy.  */
  if (self->value_quote.code)
    return c == '>' ? TAG_NONE : TAG_GAP;
  /* No name ends in a colon, as in Python's "if a<b: c=".  */
  return (c_isspace (c) || c == '/') && self->previous != ':' ? TAG_GAP
                                                              : TAG_NONE;
}

/* Does CHARACTER close the value that QUOTE opened?  HTML knows no
   backslashes, so they never hide a quote.  */
static bool
closes_value (struct character quote, struct character character)
{
  return closes_quotes (quote, character)
         || (character.code == quote.code && is_literal (character));
}

/* Return the part of a tag that the text is in after CHARACTER.  */
static enum tag_part
next_part (struct syntax const *self, struct character character)
{
  int32_t const c = character.code;
  if (c == '<' && self->part != TAG_QUOTED_VALUE)
    return TAG_OPENING;
  switch (self->part)
    {
    case TAG_OPENING:
      return c_isalpha (c) || is_one_of (c, "_?") ? TAG_NAME : TAG_NONE;
    case TAG_NAME:
      return is_in_name (c)  ? TAG_NAME
             : c_isspace (c) ? start_attribute (self, c)
                             : TAG_NONE;
    case TAG_GAP:
      return start_attribute (self, c);
    case TAG_ATTRIBUTE_NAME:
      return is_in_name (c) || c == ']' ? TAG_ATTRIBUTE_NAME
                                        : start_attribute (self, c);
    case TAG_BEFORE_VALUE:
      if (c_isspace (c))
        return TAG_BEFORE_VALUE;
      if (c == '{')
        return TAG_BRACES;
      return is_one_of (c, "\"'")   ? TAG_QUOTED_VALUE
             : is_one_of (c, ">=`") ? TAG_NONE
                                    : TAG_BARE_VALUE;
    case TAG_BARE_VALUE:
      return c_isspace (c)            ? TAG_GAP
             : is_one_of (c, ">\"'`") ? TAG_NONE
                                      : TAG_BARE_VALUE;
    case TAG_QUOTED_VALUE:
      return closes_value (self->value_quote, character) ? TAG_GAP
                                                         : TAG_QUOTED_VALUE;
    case TAG_BRACES:
      return c == '}' && self->braces == 1 ? TAG_GAP : TAG_BRACES;
    case TAG_NONE:
    default:
      return TAG_NONE;
    }
}

static void
follow_tag (struct syntax *self, struct character character)
{
  int32_t const c = character.code;
  enum tag_part const part = next_part (self, character);
  if (part == TAG_OPENING)
    {
      self->tag_opener = character;
      self->value_quote.code = 0;
    }
  if (self->part == TAG_NAME && part != TAG_NAME)
    self->tag_holds_code = syntax_follows_word (self, "script")
                           || syntax_follows_word (self, "style");
  if (self->part != TAG_NONE && part == TAG_NONE && c == '>')
    self->in_element = !self->tag_holds_code && !self->string_quote;
  if (self->part == TAG_BEFORE_VALUE && part == TAG_QUOTED_VALUE)
    {
      self->value_quote = character;
      note_opening_quote (self);
    }
  if (self->part == TAG_QUOTED_VALUE && part != TAG_QUOTED_VALUE)
    self->in_srcset = false;
  self->braces
      = part == TAG_BRACES ? self->braces + (c == '{') - (c == '}') : 0;
  self->part = part;
}

static void
follow (struct syntax *self, struct character character)
{
  int32_t const c = character.code;
  if (c == NO_CHARACTER)
    return;
  self->just_quoted &= c_isspace (c);
  follow_tag (self, character);
  follow_string (self, character);
  if (c == '(')
    self->in_link = self->previous == ']';
  if (!c_isspace (c))
    self->previous = c;
  if (c_isalpha (c))
    self->letters = self->letters << CHAR_BIT | c_tolower (c);
}

static void
read_byte (struct syntax *self, char byte)
{
  if (self->held_size == 0 && !is_one_of (byte, "\\&"))
    {
      follow (self, (struct character){ .code = (uint8_t) byte, .size = 1 });
      return;
    }

  self->held[self->held_size++] = byte;
  while (self->held_size > 0)
    {
      struct character character = page_character_at (
          self->held, self->held + self->held_size, false);
      if (character.size == UNDECIDED)
        break;
      /* In \&quot; the '&' is not escaped, but starts a reference.  */
      if (character.code == '&' && is_literal (character) && character.depth)
        character
            = (struct character){ .code = '\\', .size = character.depth };
      follow (self, character);
      self->held_size -= character.size;
      memmove (self->held, self->held + character.size, self->held_size);
    }
}

void
syntax_read (struct syntax *self, struct span text)
{
  for (char const *p = text.start; p < text.end; p++)
    read_byte (self, *p);
}

void
syntax_skim (struct syntax *self, struct span text)
{
  char const *p = memrchr (text.start, '<', span_size (text));
  if (p)
    *self = (struct syntax){ .part = TAG_OPENING,
                             .tag_opener = { .code = '<', .size = 1 } };
  for (p = p ? p + 1 : text.start; p < text.end;)
    if (self->part == TAG_NONE)
      {
        /* The rest is not read, and may end any string.  */
        *self = (struct syntax){ 0 };
        break;
      }
    else if (self->part == TAG_QUOTED_VALUE && is_literal (self->value_quote)
             && *p != self->value_quote.code)
      {
        p = find_byte (p, text.end, (char) self->value_quote.code);
        self->just_quoted = false;
        self->held_size = 0;
      }
    else
      read_byte (self, *p++);
}
