/* Recognise the headers of a part in what is being taken for text.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/hidden-part.h"

#include "envelope/mail/headers/field.h"

/* Remove the first line of *TEXT with the lines that continue it, and return
   them without their last LF.  */
static struct span
take_folded_line (struct span *text)
{
  struct span line = { text->start, find_byte (text->start, text->end, '\n') };
  while (text->end - line.end > 1 && c_isblank (line.end[1]))
    line.end = find_byte (line.end + 1, text->end, '\n');
  text->start = within (line.end, text->end, 1);
  return line;
}

bool
header_shows_file (struct span text)
{
  struct span header = take_folded_line (&text);
  if (!skip_word_caseless (&header, "Content-Type:")
      && !skip_word_caseless (&header, "Content-Disposition:"))
    return field_declares_base64 (header);

  for (struct parameter parameter; field_next_parameter (&header, &parameter);)
    {
      struct span name = parameter.name;
      name.end = find_byte (name.start, name.end, '*');
      if (span_is_caseless (name, "name")
          || span_is_caseless (name, "filename"))
        return true;
    }
  return false;
}

bool
starts_part_without_boundary (struct span previous, struct span text)
{
  bool const may_be_folded
      = span_size (span_trim (previous)) > 0 && c_isblank (*previous.start);
  if (may_be_folded || span_starts (previous, "--")
      || field_starts (previous.start, previous.end, true))
    return false;

  bool is_base64 = false;
  while (field_starts (text.start, text.end, true))
    is_base64 |= field_declares_base64 (take_folded_line (&text));
  text.start = skip_spaces (text.start, text.end);
  struct span const data = span_trim (
      (struct span){ text.start, find_byte (text.start, text.end, '\n') });
  return is_base64 && span_size (data) > 0 && is_all_base64 (data);
}
