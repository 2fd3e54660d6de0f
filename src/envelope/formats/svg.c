/* Follow an SVG from its prolog to the end of its root element.
   Only the elements that are called svg are counted, so this takes no stack.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/formats/svg.h"

#include <string.h>

#include "charset/byte-order-mark.h"

/* Do the bytes before the current one end with TEXT, in any case?  */
static bool
tail_is (struct svg const *self, char const *text)
{
  uint64_t bytes = 0;
  uint64_t mask = 0;
  for (; *text; text++, mask = mask << 8 | 0xff)
    bytes = bytes << 8 | (uint8_t) *text;
  return (self->tail & mask) == bytes;
}

/* Take note of text or of an element other than the root.  Before the root,
   that means that this is no SVG; after it, that the SVG has run on.  */
static void
take_content (struct svg *self)
{
  if (self->progress != SVG_OPEN)
    self->progress = self->progress == SVG_PROLOG ? SVG_NONE : SVG_RUN_ON;
}

/* Take a BYTE between tags.  Besides white space, a few bytes outside the root
   are not content: in the prolog, a byte-order mark and the "]>" that ends a
   DOCTYPE with declarations; and anywhere, the NUL that ends a C string, which
   strchr always finds.  */
static void
take_text (struct svg *self, char byte)
{
  if (byte == '<')
    {
      self->syntax = SVG_NAME;
      self->first = '\0';
    }
  else if (!c_isspace (byte)
           && !strchr (self->progress == SVG_PROLOG ? UTF8_BOM "]>" : "",
                       byte))
    take_content (self);
}

/* Take a BYTE in a tag.  The '[' in "<!DOCTYPE svg [" ends the tag too, so
   that the declarations after it are read as tags of their own.  */
static void
take_tag (struct svg *self, char byte)
{
  if (byte == '"' || byte == '\'')
    {
      self->quote = byte;
      self->syntax = SVG_QUOTES;
    }
  else if (byte == '>' || (byte == '[' && self->first == '!'))
    {
      self->syntax = SVG_TEXT;
      if (self->is_svg && (self->first == '/' || tail_is (self, "/"))
          && --self->depth == 0)
        self->progress = SVG_CLOSED;
    }
}

static void
take_name (struct svg *self, char byte)
{
  if (!self->first)
    self->first = byte;
  else if (byte == '-' && tail_is (self, "<!-"))
    self->syntax = SVG_COMMENT;
  else if (byte == '[' && tail_is (self, "<![cdata"))
    self->syntax = SVG_CDATA;
  else if (c_isspace (byte) || byte == '/' || byte == '>')
    {
      self->syntax = SVG_TAG;
      self->is_svg = tail_is (self, "<svg") || tail_is (self, "/svg")
                     || tail_is (self, ":svg");
      if (self->is_svg && self->first != '/' && self->progress <= SVG_OPEN)
        {
          self->progress = SVG_OPEN;
          self->depth++;
        }
      else if (self->first != '?' && self->first != '!')
        take_content (self);
      self->is_svg &= self->progress == SVG_OPEN;
      take_tag (self, byte);
    }
}

void
svg_read (struct svg *self, struct span text)
{
  for (char const *p = text.start; self->progress <= SVG_CLOSED; p++)
    {
      if (self->syntax == SVG_QUOTES)
        p = find_byte (p, text.end, self->quote);
      else if (self->syntax == SVG_TEXT && self->progress == SVG_OPEN)
        p = find_byte (p, text.end, '<');
      if (p == text.end)
        return;

      if (self->syntax == SVG_TEXT)
        take_text (self, *p);
      else if (self->syntax == SVG_NAME)
        take_name (self, *p);
      else if (self->syntax == SVG_TAG)
        take_tag (self, *p);
      else if (self->syntax == SVG_QUOTES)
        self->syntax = SVG_TAG;
      else if (*p == '>'
               && tail_is (self, self->syntax == SVG_COMMENT ? "--" : "]]"))
        self->syntax = SVG_TEXT;
      self->tail = self->tail << 8 | (uint8_t) c_tolower (*p);
    }
}

bool
svg_takes_blank (struct svg svg)
{
  svg_read (&svg, span_of (" "));
  return svg.progress == SVG_OPEN || (svg.progress == SVG_PROLOG && svg.first);
}
