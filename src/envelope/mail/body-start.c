/* Tell from the start of a part's body that its headers have been misread.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/body-start.h"

#include <string.h>

#include "envelope/mail/headers/field.h"
#include "envelope/payload/names.h"
#include "minmax.h"

enum
{
  /* A first paragraph of more lines than this is not the rest of the
     headers.  */
  LINES_MAX = 1000,
  /* The base64 of any real file has at least this many symbols in a row.  */
  FILE_SYMBOLS_MIN = 8
};

void
body_start_init (struct body_start *self, struct part const *part)
{
  *self = (struct body_start){ .part = part };
}

static bool
has_header (struct part const *part, enum header_id id)
{
  return part->headers[id]->size > 0;
}

/* Does PART say that it holds text or a message, which may well have headers
   or base64 in it?  */
static bool
may_hold_base64 (struct part const *part)
{
  static char const *const names[]
      = { "*.b64", "*.base64", "*.txt", "*.eml", "*.mbox", "*.mht*", NULL };
  struct span const type = buffer_span (part->type);
  if (has_header (part, HEADER_TYPE)
      && (span_starts (type, "text/") || span_starts (type, "message/")
          || span_is_caseless (type, "application/mbox")))
    return true;
  for (char const *const *name = names; *name && part->name->size; name++)
    if (name_matches (buffer_span (part->name), *name))
      return true;
  return false;
}

/* Return the header that says how to read a body, if LINE starts with one.
   Otherwise return HEADER_COUNT.  */
static enum header_id
header_at (struct span line)
{
  struct span name;
  return span_starts_caseless (line, "Content-")
                 && field_read_name (line.start, line.end, true, &name) > 0
                 && field_is_of_content (name)
             ? header_id_of (name)
             : HEADER_COUNT;
}

static bool
is_in_parameter_name (int byte)
{
  return c_isalnum (byte) || byte == '-' || byte == '*';
}

static bool
starts_file_name (struct span line)
{
  return (skip_word_caseless (&line, "name")
          || skip_word_caseless (&line, "filename"))
         && (span_starts (line, "=") || span_starts (line, "*"));
}

/* Does LINE, which is indented, start with a parameter such as name="a.pdf",
   for which a header of PART is waiting?  Text may start like one, as
   quoted-printable does with " caf=E9", so there only a file's name counts. */
static bool
is_rest_of_header (struct span line, struct part const *part)
{
  char const *p = skip_while (line.start, line.end, is_in_parameter_name);
  bool const is_credible
      = part->transfer == TRANSFER_BASE64 || starts_file_name (line);
  return is_credible && line.start < p && p < line.end && *p == '='
         && (part_header_is_open (part, HEADER_TYPE)
             || part_header_is_open (part, HEADER_DISPOSITION));
}

/* Judge whether the first LINE is a stray header, or the rest of one.  Base64
   cannot start so.  Other text can, so there a Content- header counts only if
   the part lacks it, but has another.  */
static void
judge_first_line (struct body_start *self, struct span line)
{
  struct part const *part = self->part;
  enum header_id const id = header_at (line);
  if (id == HEADER_COUNT
      && !(self->indented && is_rest_of_header (line, part)))
    return;

  struct span const type = buffer_span (part->type);
  if (span_starts (type, "message/")
      || span_is_caseless (type, "text/rfc822-headers"))
    return;
  self->misread = part->transfer == TRANSFER_BASE64;
  if (self->misread || id == HEADER_COUNT
      || (!has_header (part, id)
          && (has_header (part, HEADER_TYPE)
              || has_header (part, HEADER_DISPOSITION)
              || has_header (part, HEADER_ENCODING))))
    self->fault = FAULT_EARLY_EMPTY_LINE;
}

/* Might the body be base64 that its headers should have declared?  Not if its
   first LINE opens XML, JSON, a vCard or a calendar, which may have base64 on
   lines of its own.  */
static bool
may_lack_encoding (struct body_start const *self, struct span line)
{
  bool const opens_document
      = strchr ("<{[", *line.start) || span_starts_caseless (line, "BEGIN:V");
  return self->part->transfer != TRANSFER_UUENCODE
         && !may_hold_base64 (self->part)
         && (self->indented || !opens_document);
}

/* If LINE starts as the base64 of a binary format, return that format.  */
static struct file_format const *
format_of_line (struct span line)
{
  if (skip_while (line.start, line.end, is_base64_symbol) - line.start
      < FILE_SYMBOLS_MIN)
    return NULL;
  struct file_format const *format = file_format_of_base64 (line);
  return format == &svg_format ? NULL : format;
}

/* Does LINE show that the headers of a file go on, even after an empty
   line?  */
static bool
resumes_headers (struct body_start const *self, struct span line)
{
  return (header_at (line) != HEADER_COUNT
          || (self->indented && starts_file_name (line)))
         && (has_header (self->part, HEADER_TYPE)
             || has_header (self->part, HEADER_DISPOSITION));
}

/* Return the reason why the base64 of a file starts only in the current line,
   or goes undeclared.  DECLARES says that the line is the header for it.  */
static enum fault_kind
cause_of_misreading (struct body_start const *self, bool declares)
{
  return self->part->transfer == TRANSFER_BASE64 ? FAULT_STRAY_IN_BASE64
         : declares || self->fault               ? FAULT_EARLY_EMPTY_LINE
         : self->lines == 0                      ? FAULT_UNDECLARED_BASE64
                                                 : FAULT_STRAY_START;
}

/* Judge LINE, which is not empty, for a sign that the headers or the start of
   the body have been misplaced.  */
static void
judge_for_base64 (struct body_start *self, struct span line)
{
  if (resumes_headers (self, line))
    self->position = FIRST_PARAGRAPH;
  bool const declares
      = self->position == FIRST_PARAGRAPH && field_declares_base64 (line);
  self->format = format_of_line (line);
  self->misread = declares || self->format;
  if (self->misread)
    self->fault = cause_of_misreading (self, declares);
  if (self->misread || self->position == SECOND_PARAGRAPH
      || ++self->lines == LINES_MAX)
    self->position = PAST_START;
}

/* Take the first LINE that is not empty.  Declared base64 needs no further
   look, unless its start is a guess: this line may then be a stray word.  */
static void
take_first_line (struct body_start *self, struct span line)
{
  struct part const *part = self->part;
  judge_first_line (self, line);
  self->position = PAST_START;
  if (part->transfer == TRANSFER_BASE64)
    {
      if (part->lacks_empty_line && !self->misread)
        self->position = FIRST_PARAGRAPH;
    }
  else if (may_lack_encoding (self, line))
    {
      self->position = FIRST_PARAGRAPH;
      judge_for_base64 (self, line);
    }
}

static void
end_line (struct body_start *self)
{
  struct span const line = { self->text, self->text + self->size };
  if (self->size > 0 && self->position == FIRST_LINE)
    take_first_line (self, line);
  else if (self->size > 0)
    judge_for_base64 (self, line);
  else if (self->position == FIRST_PARAGRAPH)
    self->position = SECOND_PARAGRAPH;
  self->size = 0;
  self->indented = false;
}

char const *
body_start_add (struct body_start *self, struct span text, bool last)
{
  if (self->position == PAST_START)
    return NULL;
  while (self->position != PAST_START && text.start < text.end)
    {
      char const *lf = find_byte (text.start, text.end, '\n');
      for (; self->size == 0 && text.start < lf && c_isspace (*text.start);
           text.start++)
        self->indented = c_isblank (*text.start);
      idx_t const added
          = MIN (lf - text.start, SIGNATURE_SYMBOLS - self->size);
      memcpy (self->text + self->size, text.start, added);
      self->size += (int) added;
      if (lf < text.end)
        end_line (self);
      text.start = within (lf, text.end, 1);
    }
  if (last && self->position != PAST_START)
    end_line (self);
  bool const is_final = last || self->position == PAST_START;
  return is_final && self->fault ? text.start : NULL;
}
