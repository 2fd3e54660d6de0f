/* Convert text in a charset that a mail names to UTF-8.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/converter.h"

#include <stdint.h>
#include <string.h>

#include "charset/charset.h"
#include "unistr.h"

/* U+FFFD, in UTF-8.  */
#define REPLACEMENT "\xef\xbf\xbd"

enum
{
  /* What u8_mbtoucr returns for the valid start of a longer character.  */
  UTF8_INCOMPLETE = -2,

  /* Room for the names of the charsets that are kept loaded.  All that glibc
     knows take 10 KiB.  */
  LOADED_NAMES_MAX = 12 * 1024
};

enum method
{
  UNCONVERTED,  /* The charset is unknown, so bytes pass as they are.  */
  CHECKED,      /* The text is UTF-8 already, and is only validated.  */
  BY_CHARACTER, /* legacy.c converts it.  */
  BY_ICONV      /* iconv converts whole pieces.  */
};

struct converter
{
  struct stage stage;
  enum text_use use;
  struct sink *out;

  char label[CHARSET_LABEL_MAX + 1];
  char const *names; /* The charset's names for conversion_open.  */
  enum method method;
  struct conversion *conversion; /* For BY_ICONV.  */
  struct legacy *legacy; /* For BY_CHARACTER; made when first needed.  */
  struct buffer *loaded; /* The charsets that keep_loaded has seen.  */

  bool begun;  /* The start of the current value has been converted.  */
  bool warned; /* The current value has had its warning.  */
  struct fault warning; /* See converter_take_warning.  */
};

static void
close_iconv (void *converter)
{
  conversion_close (((struct converter *) converter)->conversion);
}

static void
open_iconv (struct converter *self, char const *names)
{
  close_iconv (self);
  self->conversion = conversion_open (names);
  self->method = self->conversion ? BY_ICONV : UNCONVERTED;
}

static void
close_conversion (void *conversion)
{
  conversion_close (conversion);
}

/* glibc unloads the code for a charset soon after its last conversion is
   closed, and to load it again takes as long as to read many headers.  So keep
   one open for each name, whatever its case and punctuation, until the stream
   ends.  It is never used, so no state passes from one text to another.  */
static void
keep_loaded (struct converter *self)
{
  char key[CHARSET_LABEL_MAX + sizeof "<>"] = "<";
  char *end = key + 1;
  for (char const *p = self->names; *p; p++)
    if (c_isalnum (*p))
      *end++ = (char) c_tolower (*p);
  *end++ = '>';

  *buffer_reserve (self->loaded, 0) = '\0';
  if (self->loaded->size < LOADED_NAMES_MAX
      && !strstr (self->loaded->data, key))
    {
      buffer_append (self->loaded, key, end - key);
      stream_on_free (self->stage.stream, close_conversion,
                      conversion_open (self->names));
    }
}

static bool
is_utf16 (struct converter const *self)
{
  return span_starts (span_of (self->names), "UTF-16");
}

/* Like legacy_convert, the next two functions convert as much of IN as fits in
   the room that the sink has reserved.  At a wrong character they skip it and
   stop, so that the caller can write U+FFFD.  */

static enum stop
run_iconv (struct converter *self, struct piece *in)
{
  enum stop stop = conversion_run (self->conversion, &in->next, in->end,
                                   &self->out->next, SINK_ROOM / 2);
  if (stop == STOP_AT_WRONG_BYTE)
    in->next = within (in->next, in->end, is_utf16 (self) ? 2 : 1);
  else if (stop == STOP_IN_CHARACTER && in->last)
    {
      in->next = in->end;
      stop = STOP_AT_WRONG_BYTE;
    }
  /* The other half of the room is for what iconv may have held back.  */
  if (in->last && in->next == in->end)
    conversion_run (self->conversion, NULL, NULL, &self->out->next,
                    SINK_ROOM / 2);
  return stop;
}

static enum stop
copy_utf8 (struct converter *self, struct piece *in)
{
  char const *limit = within (in->next, in->end, SINK_ROOM - UTF8_MAX);
  char const *p = in->next;
  ucs4_t c;
  int size = 1;
  for (; p < limit && size > 0; p += size > 0 ? size : 0)
    size = c_isascii (*p) ? 1
                          : u8_mbtoucr (&c, (uint8_t const *) p, in->end - p);
  memcpy (self->out->next, in->next, p - in->next);
  self->out->next += p - in->next;
  in->next = p;
  if (size > 0 || (size == UTF8_INCOMPLETE && !in->last))
    return size > 0 ? STOP_DONE_OR_FULL : STOP_IN_CHARACTER;

  /* Skip all the bytes that could have begun a valid character.  So E2 82, a
     euro sign that lacks its last byte, gives one U+FFFD and not two.  */
  in->next++;
  while (in->next < in->end
         && u8_mbtoucr (&c, (uint8_t const *) p, in->next + 1 - p)
                == UTF8_INCOMPLETE)
    in->next++;
  return STOP_AT_WRONG_BYTE;
}

/* Replace each control character in OUT, from START on, with a space.  The C1
   controls, U+0080 to U+009F, take two bytes: C2 80 to C2 9F.  */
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

static void
put_replacement (struct converter *self)
{
  if (!self->warned && self->use == TEXT_FILE_NAME)
    self->warning = fault_about (FAULT_WRONG_BYTE, span_of (self->label));
  else if (!self->warned)
    stream_warn (self->stage.stream,
                 fault_about (FAULT_WRONG_BYTE, span_of (self->label)));
  self->warned = true;
  sink_puts (self->out, REPLACEMENT);
}

/* Set the byte order for TEXT, the start of a value in UTF-16.  A byte-order
   mark there overrules the label.  Return its size, or 0 if there is none.  */
static int
take_bom (struct converter *self, struct span text)
{
  bool const little = span_starts (text, "\xff\xfe");
  bool const big = span_starts (text, "\xfe\xff");
  open_iconv (self, little ? "UTF-16LE" : big ? "UTF-16BE" : self->names);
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
      p += take_bom (self, (struct span){ p, end });
    }
  if (self->method == UNCONVERTED)
    {
      sink_write (self->out, p, end - p);
      return end - text;
    }

  struct piece in = { p, end, last };
  enum stop stop;
  do
    {
      char *start = sink_reserve (self->out);
      stop = self->method == CHECKED ? copy_utf8 (self, &in)
             : self->method == BY_ICONV
                 ? run_iconv (self, &in)
                 : legacy_convert (self->legacy, &in, &self->out->next,
                                   SINK_ROOM);
      if (self->use == TEXT_HEADER)
        blank_controls (self->out, start);
      if (stop == STOP_AT_WRONG_BYTE)
        put_replacement (self);
    }
  while (in.next < end && stop != STOP_IN_CHARACTER);
  self->begun = !last;
  self->warned &= !last;
  return in.next - text;
}

struct stage *
converter_new (struct stream *stream, enum text_use use, struct sink *out)
{
  struct converter *self = stage_new (stream, sizeof *self, scan);
  stream_on_free (stream, close_iconv, self);
  self->loaded = stream_buffer (stream);
  self->use = use;
  self->out = out;
  return &self->stage;
}

struct fault
converter_take_warning (struct stage *converter)
{
  struct converter *self = (struct converter *) converter;
  struct fault const warning = self->warning;
  self->warning.kind = FAULT_NONE;
  return warning;
}

bool
converter_has_label (struct stage const *converter, struct span label)
{
  return span_is_caseless (label,
                           ((struct converter const *) converter)->label);
}

/* May BYTE stand in a charset's label?  A '/' may not, because iconv would
   take it for the start of an option such as "//IGNORE".  */
static bool
is_label_byte (int byte)
{
  return c_isgraph (byte) && byte != '/';
}

bool
converter_select (struct stage *converter, struct span label)
{
  struct converter *self = (struct converter *) converter;
  if (converter_has_label (converter, label))
    return self->method != UNCONVERTED;

  /* A malformed label is replaced with "", which names no charset.  */
  if (span_size (label) == 0 || span_size (label) > CHARSET_LABEL_MAX
      || !c_isalnum (*label.start)
      || skip_while (label.start, label.end, is_label_byte) < label.end)
    label = span_of ("");
  memcpy (self->label, label.start, span_size (label));
  self->label[span_size (label)] = '\0';
  struct charset const *charset = charset_labelled (label);
  self->names = charset ? charset->names : self->label;

  if (strcmp (self->names, "UTF-8") == 0)
    self->method = CHECKED;
  else if (!charset || charset->layout == LAYOUT_OTHER)
    open_iconv (self, self->names);
  else
    {
      if (!self->legacy)
        self->legacy = legacy_new (converter->stream);
      self->method
          = legacy_select (self->legacy, charset) ? BY_CHARACTER : UNCONVERTED;
    }
  if (self->method == BY_ICONV || self->method == BY_CHARACTER)
    keep_loaded (self);
  return self->method != UNCONVERTED;
}
