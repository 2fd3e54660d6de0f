/* Tell from the start of a part's body that its headers have been misread.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/body-start.h"

#include <string.h>

#include "envelope/mail/headers/field.h"
#include "minmax.h"

void
body_start_add (struct body_start *self, struct span text)
{
  if (self->size == 0)
    text.start = skip_spaces (text.start, text.end);
  idx_t const added = MIN (span_size (text), SIGNATURE_SYMBOLS - self->size);
  memcpy (self->text + self->size, text.start, added);
  self->size += added;
}

/* Does TEXT start with a header that says how to read a body?  */
static bool
starts_with_mime_header (struct span text)
{
  static char const *const names[] = { "Content-Type", "Content-Disposition",
                                       "Content-Transfer-Encoding", NULL };
  struct span name;
  return span_starts_caseless (text, "Content-")
         && field_read_name (text.start, text.end, true, &name) > 0
         && span_is_one_of (name, names);
}

struct fault
body_start_judge (struct body_start const *self, struct part const *part,
                  bool is_body)
{
  struct span const text = { self->text, self->text + self->size };
  struct span const type = buffer_span (part->type);
  if (starts_with_mime_header (text) && !span_starts (type, "message/")
      && !span_is (type, "text/rfc822-headers"))
    return (struct fault){ .kind = FAULT_EARLY_EMPTY_LINE };

  bool const is_base64 = part->transfer == TRANSFER_BASE64;
  struct file_format const *format
      = is_base64 && !is_body ? NULL : file_format_of_base64 (text);
  if (!format || format == &svg_format)
    return (struct fault){ .kind = FAULT_NONE };
  return (struct fault){ .kind = is_base64 ? FAULT_FILE_AS_BODY
                                           : FAULT_UNDECLARED_BASE64,
                         .subject = format->name };
}
