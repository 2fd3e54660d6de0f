/* Find where a data URI starts in a page, and what opened it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/page-start.h"

#include "envelope/envelope.h"
#include "envelope/uri/data-uri.h"

enum
{
  /* Bytes are tested so many at a time, which compilers vectorize.  */
  STRIDE = 64
};

static ALWAYS_INLINE bool
is_scheme (char const *p)
{
  return ((uint8_t) (p[0] | 0x20) == 'd') & ((uint8_t) (p[1] | 0x20) == 'a')
         & ((uint8_t) (p[2] | 0x20) == 't') & ((uint8_t) (p[3] | 0x20) == 'a');
}

char const *
find_scheme (char const *p, char const *end)
{
  for (; end - p >= STRIDE + SCHEME_SIZE; p += STRIDE)
    {
      uint8_t found = 0;
      for (int i = 0; i < STRIDE; i++)
        found |= is_scheme (p + i);
      if (found)
        break;
    }
  while (end - p >= SCHEME_SIZE && !is_scheme (p))
    p++;
  return p;
}

static int32_t
take_last_mark (struct span *text, struct glyph *glyph)
{
  do
    *glyph = take_last_glyph (text);
  while (c_isspace (glyph->character));
  return glyph->character;
}

/* A quote with white space after it may be the end of something else.  */
static void
read_opener (struct page_uri *self, struct span before, bool spaced)
{
  struct glyph opener;
  struct glyph earlier;
  int32_t const c = take_last_mark (&before, &opener);
  bool const alone = span_size (before) == 0 || c_isspace (before.end[-1]);
  int32_t const mark = take_last_mark (&before, &earlier);
  if (c == '('
      || (is_page_quote (c)
          && (!spaced || alone || mark <= 0 || is_one_of (mark, "=(:["))))
    self->opener = opener;
  self->in_attribute
      = c == '=' || mark == '=' || opener.escape == ESCAPE_REFERENCE;
}

static bool
is_type_byte (int byte)
{
  return c_isalnum (byte) || is_one_of (byte, "+-._");
}

/* Scripts have text such as {data:a/2,b:1}.  */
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
   Set *ODD if it has what is believed only before ";base64".  */
static int
read_header (struct cursor *cursor, char header[MAIL_LINE_MAX], bool *odd)
{
  struct glyph glyph = cursor_take (cursor);
  if (glyph.character != ':')
    return -1;
  *odd = glyph.escape == ESCAPE_PERCENT;
  for (int size = 0; size < MAIL_LINE_MAX; size++)
    {
      cursor_skip_fold (cursor);
      glyph = cursor_take (cursor);
      int32_t const c = glyph.character;
      bool const mark = is_one_of (c, "\"'()") || c >= 0x80
                        || (c == ',' && glyph.escape == ESCAPE_PERCENT);
      *odd |= mark;
      if (c == ',')
        return size;
      if (c < ' ' || is_one_of (c, ":<>")
          || (mark && !memchr (header, ';', size)))
        break;
      header[size] = (char) (c < 0x80 ? c : '?');
    }
  return -1;
}

bool
page_uri_start (struct page_uri *self, struct span before,
                struct cursor *cursor, struct buffer *type)
{
  char header[MAIL_LINE_MAX];
  bool odd;
  cursor->next += SCHEME_SIZE;
  int const size = read_header (cursor, header, &odd);
  if (size < 0)
    return false;
  int32_t const previous
      = take_last_glyph (&(struct span){ before.start, before.end }).character;
  struct span const text = { header, header + size };
  *self = (struct page_uri){ .base64 = data_uri_read_header (text, type) };
  read_opener (self, before, c_isspace (previous));
  return !c_isalnum (previous)
         && (self->base64 || (!odd && names_type (text)));
}

bool
page_may_hold_uri (struct span text)
{
  struct piece const in = { text.start, text.end, true };
  for (char const *p = text.start;
       text.end - (p = find_scheme (p, text.end)) >= SCHEME_SIZE; p++)
    {
      char header[MAIL_LINE_MAX];
      bool odd;
      bool starved;
      struct cursor cursor = cursor_at (&in, p + SCHEME_SIZE, &starved);
      int const size = read_header (&cursor, header, &odd);
      if (size > 0
          && (names_type ((struct span){ header, header + size })
              || find_word (header, header + size, ";base64") < header + size))
        return true;
    }
  return false;
}
