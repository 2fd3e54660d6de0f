/* Tell from the start of a part's body that its headers have been misread.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/body-start.h"

#include <string.h>

#include "envelope/mail/headers/field.h"
#include "minmax.h"

enum
{
  /* The base64 of any real file has at least this many symbols in a row.  */
  FILE_SYMBOLS_MIN = 8
};

static void
add_to_opening (struct opening *self, struct span text)
{
  if (self->size == 0)
    for (; text.start < text.end && c_isspace (*text.start); text.start++)
      self->indented = c_isblank (*text.start);
  idx_t const added = MIN (span_size (text), SIGNATURE_SYMBOLS - self->size);
  memcpy (self->text + self->size, text.start, added);
  self->size += added;
}

void
body_start_add (struct body_start *self, struct span text)
{
  add_to_opening (&self->first, text);
  for (; self->state != NO_SECOND && self->state != IN_SECOND
         && text.start < text.end;
       text.start++)
    if (*text.start == '\n')
      self->state = self->state == IN_LINE ? AT_LINE_START : IN_SECOND;
    else if (*text.start != '\r')
      self->state = IN_LINE;
  if (self->state == IN_SECOND)
    add_to_opening (&self->second, text);
}

static struct span
span_of_opening (struct opening const *self)
{
  return (struct span){ self->text, self->text + self->size };
}

/* Does the text start with a header that says how to read a body?  */
static bool
starts_with_mime_header (struct opening const *self)
{
  static char const *const names[] = { "Content-Type", "Content-Disposition",
                                       "Content-Transfer-Encoding", NULL };
  struct span const text = span_of_opening (self);
  struct span name;
  return span_starts_caseless (text, "Content-")
         && field_read_name (text.start, text.end, true, &name) > 0
         && span_is_one_of_caseless (name, names);
}

static bool
ends_in_semicolon (struct buffer const *header)
{
  idx_t size = header->size;
  while (size > 0 && c_isspace (header->data[size - 1]))
    size--;
  return size > 0 && header->data[size - 1] == ';';
}

static bool
is_in_parameter_name (int byte)
{
  return c_isalnum (byte) || byte == '-' || byte == '*';
}

/* Does the text start with the rest of a folded header of PART?  That is an
   indented parameter, such as name="a.pdf", for which a header is waiting.  */
static bool
starts_with_rest_of_header (struct opening const *self,
                            struct part const *part)
{
  if (!self->indented)
    return false;
  struct span const text = span_of_opening (self);
  char const *p = skip_while (text.start, text.end, is_in_parameter_name);
  return text.start < p && p < text.end && *p == '='
         && (ends_in_semicolon (part->headers[HEADER_TYPE])
             || ends_in_semicolon (part->headers[HEADER_DISPOSITION]));
}

/* If the text starts as the base64 of a binary format, return that format.
   Otherwise return null.  */
static struct file_format const *
format_of_opening (struct opening const *self)
{
  /* Most texts start with a short word, so rule those out first.  */
  bool has_symbols = self->size >= FILE_SYMBOLS_MIN;
  for (int i = 0; i < FILE_SYMBOLS_MIN; i++)
    has_symbols &= is_base64_symbol (self->text[i]);
  struct file_format const *format
      = has_symbols ? file_format_of_base64 (span_of_opening (self)) : NULL;
  return format == &svg_format ? NULL : format;
}

enum fault_kind
body_start_judge (struct body_start const *self, struct part const *part,
                  bool is_body, struct file_format const **format)
{
  struct span const type = buffer_span (part->type);
  *format = NULL;
  if ((starts_with_mime_header (&self->first)
       || (!is_body && starts_with_mime_header (&self->second)))
      && !span_starts (type, "message/")
      && !span_is_caseless (type, "text/rfc822-headers"))
    return FAULT_EARLY_EMPTY_LINE;
  if (starts_with_rest_of_header (&self->first, part))
    return FAULT_EARLY_EMPTY_LINE;

  bool const is_base64 = part->transfer == TRANSFER_BASE64;
  if ((is_body || !is_base64) && (*format = format_of_opening (&self->first)))
    return is_base64 ? FAULT_FILE_AS_BODY : FAULT_UNDECLARED_BASE64;
  if (!is_base64 && self->second.size > 0
      && (*format = format_of_opening (&self->second)))
    return FAULT_STRAY_START;
  return FAULT_NONE;
}
