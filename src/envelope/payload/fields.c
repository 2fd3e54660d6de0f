/* The lines that --list and --unpack print, and their columns.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/fields.h"

#include "envelope/mail/headers/summary.h"
#include "envelope/payload/names.h"
#include "inttostr.h"

char const *const field_names[FIELD_COUNT] = {
  [FIELD_INPUT] = "input",
  [FIELD_MESSAGE] = "message",
  [FIELD_NUMBER] = "number",
  [FIELD_SIZE] = "size",
  [FIELD_TYPE] = "type",
  [FIELD_NAME] = "name",
  [FIELD_ROLE] = "role",
  [FIELD_PATH] = "path",
  [FIELD_DATE] = "date",
  [FIELD_FROM] = "from",
  [FIELD_TO] = "to",
  [FIELD_SUBJECT] = "subject",
  [FIELD_MESSAGE_ID] = "message-id",
};

static_assert (FIELD_COUNT - FIELD_DATE == SUMMARY_HEADER_COUNT,
               "the last fields are the headers of a summary, in their order");

enum
{
  DIGITS_SIZE = INT_BUFSIZE_BOUND (intmax_t)
};

bool
columns_have (struct columns columns, enum field_id id)
{
  for (idx_t i = 0; i < columns.count; i++)
    if (columns.ids[i] == id)
      return true;
  return false;
}

bool
columns_show_headers (struct columns columns)
{
  for (idx_t i = 0; i < columns.count; i++)
    if (columns.ids[i] >= FIELD_DATE)
      return true;
  return false;
}

/* Return NUMBER as text in DIGITS, or "-" if it is negative, which means that
   it is not known.  */
static struct span
format_number (int64_t number, char digits[DIGITS_SIZE])
{
  return span_of (number < 0 ? "-" : imaxtostr (number, digits));
}

static struct span
text_of (struct row const *row, enum field_id id, char digits[DIGITS_SIZE])
{
  struct payload const *payload = row->payload;
  switch (id)
    {
    case FIELD_INPUT:
      return row->input;
    case FIELD_MESSAGE:
      return format_number (payload->message ? payload->message : -1, digits);
    case FIELD_NUMBER:
      return format_number (row->number, digits);
    case FIELD_SIZE:
      return format_number (row->size, digits);
    case FIELD_TYPE:
      return payload->label;
    case FIELD_NAME:
      return payload->name;
    case FIELD_ROLE:
      return span_of (payload_role (payload));
    case FIELD_PATH:
      return row->path;
    default:
      return payload->summary ? summary_text (
                 payload->summary, (enum summary_header) (id - FIELD_DATE))
                              : span_of ("");
    }
}

/* Write the column ID of ROW, escaped, and then the byte AFTER.  If the column
   is empty, write IF_EMPTY in its place.  */
static void
put_field (struct row const *row, enum field_id id, char const *if_empty,
           char after, struct sink *out)
{
  char digits[DIGITS_SIZE];
  struct span text = text_of (row, id, digits);
  if (span_size (text) == 0)
    text = span_of (if_empty);
  else if (id != FIELD_NUMBER && id != FIELD_SIZE)
    {
      row->scratch->size = 0;
      name_show (text, row->scratch);
      text = buffer_span (row->scratch);
    }
  sink_write (out, text.start, span_size (text));
  sink_put (out, after);
}

void
row_put_field (struct row const *row, enum field_id id, char after,
               struct sink *out)
{
  put_field (row, id, "", after, out);
}

void
row_put (struct row const *row, struct columns columns, struct sink *out)
{
  /* A header is decoded when it is first asked for, which may print a warning.
     So ask for every column before writing any, or the warning could appear in
     the middle of the line.  */
  char digits[DIGITS_SIZE];
  for (idx_t i = 0; i < columns.count; i++)
    text_of (row, columns.ids[i], digits);
  for (idx_t i = 0; i < columns.count; i++)
    put_field (row, columns.ids[i], "-", i + 1 < columns.count ? '\t' : '\n',
               out);
}
