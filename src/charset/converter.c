/* Convert text in a charset that a mail names to UTF-8.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/converter.h"

#include <errno.h>
#if HAVE_ICONV
#  include <iconv.h>
#endif

#include "charset/labels.h"
#include "unistr.h"

enum
{
  REPLACEMENT = 0xfffd,
  UTF8_MAX = 4
};

enum method
{
  UNCONVERTED,
  CHECKED, /* It is UTF-8 already.  */
  BY_ICONV
};

struct converter
{
  struct stage stage;
  enum text_use use;
  struct sink *out;

  char label[CHARSET_LABEL_MAX + 1];
  char const *names; /* For iconv.  */
  enum method method;
#if HAVE_ICONV
  iconv_t descriptor;
#endif

  /* Of the current value.  */
  bool begun;
  bool warned;
};

/* Why a conversion stopped.  */
enum stop
{
  STOP_FOR_ROOM, /* Or at the end.  */
  STOP_AT_WRONG_BYTE,
  STOP_IN_CHARACTER
};

#if HAVE_ICONV

static void
close_iconv (void *converter)
{
  struct converter *self = converter;
  if (self->method == BY_ICONV)
    iconv_close (self->descriptor);
  self->method = UNCONVERTED;
}

/* Convert from the first of NAMES that iconv knows.  */
static void
open_iconv (struct converter *self, struct span names)
{
  close_iconv (self);
  for (char const *p = names.start; p < names.end && !self->method; p++)
    {
      char name[CHARSET_LABEL_MAX + 1] = "";
      for (char *next = name; p < names.end && *p != ' ';)
        *next++ = *p++;
      self->descriptor = iconv_open ("UTF-8", name);
      if ((intptr_t) self->descriptor != -1)
        self->method = BY_ICONV;
    }
}

/* Convert from *NEXT up to END, or if NEXT is null, go back to the initial
   state.  */
static enum stop
run_iconv (struct converter *self, char const **next, char const *end)
{
  size_t in_left = next ? end - *next : 0;
  size_t out_left = SINK_ROOM;
  size_t result = iconv (self->descriptor, (ICONV_CONST char **) next,
                         &in_left, &self->out->next, &out_left);
  return result != SIZE_MAX || errno == E2BIG ? STOP_FOR_ROOM
         : errno == EINVAL                    ? STOP_IN_CHARACTER
                                              : STOP_AT_WRONG_BYTE;
}

#else

/* Without iconv, only UTF-8 is known.  */
#  define close_iconv NULL
#  define open_iconv(self, names) ((self)->method = UNCONVERTED)
#  define run_iconv(self, next, end) STOP_FOR_ROOM

#endif

static enum stop
copy_utf8 (struct converter *self, char const **next, char const *end)
{
  char const *limit = within (*next, end, SINK_ROOM - UTF8_MAX);
  char const *p = *next;
  int size = 1;
  for (ucs4_t c; p < limit && size > 0; p += size > 0 ? size : 0)
    size = c_isascii (*p) ? 1 : u8_mbtoucr (&c, (uint8_t const *) p, end - p);
  memcpy (self->out->next, *next, p - *next);
  self->out->next += p - *next;
  *next = p;
  return size > 0     ? STOP_FOR_ROOM
         : size == -2 ? STOP_IN_CHARACTER
                      : STOP_AT_WRONG_BYTE;
}

/* Put a space for each control character from START on.  */
static void
blank_controls (struct sink *out, char *start)
{
  char *kept = start;
  for (char const *p = start; p < out->next; p++)
    {
      bool c1 = *p == '\xc2' && p + 1 < out->next && (uint8_t) p[1] < 0xa0;
      *kept++ = (char) (c1 || c_iscntrl (*p) ? ' ' : *p);
      p += c1;
    }
  out->next = kept;
}

static bool
is_utf16 (struct converter const *self)
{
  return span_starts (span_of (self->names), "UTF-16");
}

/* Return what browsers make of a BYTE that iconv refuses.  */
static ucs4_t
lone_character (struct converter const *self, uint8_t byte)
{
  struct span const names = span_of (self->names);
  if (byte == 0x80 && span_starts (names, "GB18030"))
    return 0x20ac;
  return 0x80 <= byte && byte < 0xa0
                 && (span_starts (names, "CP125")
                     || span_starts (names, "CP874"))
             ? byte
             : REPLACEMENT;
}

/* Write something for the wrong byte at P, and return what follows it.  */
static char const *
take_wrong_byte (struct converter *self, char const *p, char const *end)
{
  char const *next = within (p, end, is_utf16 (self) ? 2 : 1);
  ucs4_t c = p < end ? lone_character (self, *p) : REPLACEMENT;
  if (c == REPLACEMENT && self->use == TEXT_NAME)
    {
      sink_write (self->out, p, next - p);
      return next;
    }

  if (c == REPLACEMENT && !self->warned)
    {
      self->warned = true;
      stream_warn (self->stage.stream,
                   fault_about (FAULT_WRONG_BYTE, span_of (self->label)));
    }
  char bytes[UTF8_MAX];
  c = self->use == TEXT_HEADER && c < 0xa0 ? ' ' : c;
  sink_write (self->out, bytes, u8_uctomb ((uint8_t *) bytes, c, UTF8_MAX));
  return next;
}

/* In UTF-16 a byte-order mark overrules the label.  Return its size.  */
static int
take_mark (struct converter *self, struct span text)
{
  bool const little = span_starts (text, "\xff\xfe");
  bool const big = span_starts (text, "\xfe\xff");
  open_iconv (self, span_of (little ? "UTF-16LE"
                             : big  ? "UTF-16BE"
                                    : self->names));
  return little || big ? 2 : 0;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct converter *self = (struct converter *) stage;
  char const *p = text;
  if (!self->begun && self->method == BY_ICONV && is_utf16 (self))
    {
      if (end - p < 2 && !last)
        return 0;
      p += take_mark (self, (struct span){ p, end });
    }
  if (self->method == UNCONVERTED)
    {
      sink_write (self->out, p, end - p);
      return end - text;
    }

  for (bool flushed = !last || self->method != BY_ICONV; p < end || !flushed;)
    {
      char *start = sink_reserve (self->out);
      flushed |= p == end;
      enum stop stop = self->method == CHECKED
                           ? copy_utf8 (self, &p, end)
                           : run_iconv (self, p < end ? &p : NULL, end);
      if (self->use == TEXT_HEADER)
        blank_controls (self->out, start);
      if (stop == STOP_IN_CHARACTER && !last)
        break;
      if (stop != STOP_FOR_ROOM)
        p = take_wrong_byte (self, p, end);
    }
  self->begun = !last;
  self->warned &= !last;
  return p - text;
}

struct stage *
converter_new (struct stream *stream, enum text_use use, struct sink *out)
{
  struct converter *self = stage_new (stream, sizeof *self, scan);
  stream_on_free (stream, close_iconv, self);
  self->use = use;
  self->out = out;
  return &self->stage;
}

bool
converter_has (struct stage const *converter, struct span label)
{
  return span_is (label, ((struct converter const *) converter)->label);
}

/* iconv would take '/' for the start of options.  */
static bool
is_label_byte (int byte)
{
  return c_isgraph (byte) && byte != '/';
}

bool
converter_select (struct stage *converter, struct span label)
{
  struct converter *self = (struct converter *) converter;
  if (converter_has (converter, label))
    return self->method != UNCONVERTED;

  if (span_size (label) == 0 || span_size (label) > CHARSET_LABEL_MAX
      || !c_isalnum (*label.start)
      || skip_while (label.start, label.end, is_label_byte) < label.end)
    label = span_of ("");
  memcpy (self->label, label.start, span_size (label));
  self->label[span_size (label)] = '\0';
  self->names = charset_names (label);
  if (!self->names)
    self->names = self->label;

  bool const utf8 = strcmp (self->names, "UTF-8") == 0;
  open_iconv (self, span_of (utf8 ? "" : self->names));
  if (utf8)
    self->method = CHECKED;
  return self->method != UNCONVERTED;
}
