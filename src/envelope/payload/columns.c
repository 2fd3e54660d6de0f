/* The lines that --list and --unpack print, and their columns.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/columns.h"

#include "envelope/mail/headers/summary.h"
#include "envelope/payload/names.h"
#include "inttostr.h"

char const *const column_names[COLUMN_COUNT] = {
  [COLUMN_INPUT] = "input",
  [COLUMN_MESSAGE] = "message",
  [COLUMN_NUMBER] = "number",
  [COLUMN_SIZE] = "size",
  [COLUMN_TYPE] = "type",
  [COLUMN_NAME] = "name",
  [COLUMN_ROLE] = "role",
  [COLUMN_PATH] = "path",
  [COLUMN_DATE] = "date",
  [COLUMN_FROM] = "from",
  [COLUMN_TO] = "to",
  [COLUMN_SUBJECT] = "subject",
  [COLUMN_MESSAGE_ID] = "message-id",
};

static_assert (
    COLUMN_COUNT - COLUMN_DATE == SUMMARY_HEADER_COUNT,
    "the last columns are the headers of a summary, in their order");

enum
{
  DIGITS_SIZE = INT_BUFSIZE_BOUND (intmax_t)
};

bool
columns_have (struct columns columns, enum column_id id)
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
    if (columns.ids[i] >= COLUMN_DATE)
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
text_of (struct row const *row, enum column_id id, char digits[DIGITS_SIZE])
{
  struct payload const *payload = row->payload;
  switch (id)
    {
    case COLUMN_INPUT:
      return row->input;
    case COLUMN_MESSAGE:
      return format_number (payload->message ? payload->message : -1, digits);
    case COLUMN_NUMBER:
      return format_number (row->number, digits);
    case COLUMN_SIZE:
      return format_number (row->size, digits);
    case COLUMN_TYPE:
      return payload->label;
    case COLUMN_NAME:
      return payload->name;
    case COLUMN_ROLE:
      return span_of (payload_role (payload));
    case COLUMN_PATH:
      return row->path;
    default:
      return payload->summary ? summary_text (
                 payload->summary, (enum summary_header) (id - COLUMN_DATE))
                              : span_of ("");
    }
}

void
row_put_column (struct row const *row, enum column_id id, char const *if_empty,
                char after, struct sink *out)
{
  char digits[DIGITS_SIZE];
  struct span text = text_of (row, id, digits);
  if (span_size (text) == 0)
    text = span_of (if_empty);
  else if (id != COLUMN_NUMBER && id != COLUMN_SIZE)
    {
      row->scratch->size = 0;
      name_show (text, row->scratch);
      text = buffer_span (row->scratch);
    }
  sink_write (out, text.start, span_size (text));
  sink_put (out, after);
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
    row_put_column (row, columns.ids[i], "-",
                    i + 1 < columns.count ? '\t' : '\n', out);
}
