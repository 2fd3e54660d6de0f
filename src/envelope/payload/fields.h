/* The lines that --list and --unpack print, and their columns.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_FIELDS_H
#define BASENC_ENVELOPE_PAYLOAD_FIELDS_H

#include "envelope/payload/payload.h"
#include "stream/sink.h"

/* The columns that --fields can name.  */
enum field_id
{
  FIELD_INPUT,
  FIELD_MESSAGE,
  FIELD_NUMBER,
  FIELD_SIZE,
  FIELD_TYPE,
  FIELD_NAME,
  FIELD_ROLE,
  FIELD_PATH,
  /* The rest come from the message's summary.  */
  FIELD_DATE,
  FIELD_FROM,
  FIELD_TO,
  FIELD_SUBJECT,
  FIELD_MESSAGE_ID,
  FIELD_COUNT
};

extern char const *const field_names[FIELD_COUNT];

/* The columns that --fields has named, in order.  */
struct columns
{
  enum field_id *ids;
  idx_t count;
};

/* The facts about one payload that its line can show.  */
struct row
{
  struct payload const *payload;
  struct span input; /* The name of the input.  */
  int64_t number;
  int64_t size;     /* The decoded size, or -1 if that is not known.  */
  struct span path; /* Where --unpack saved it, or empty.  */
  struct buffer *scratch;
};

bool columns_have (struct columns, enum field_id);

/* Does any of the columns need the summary of a message?  */
bool columns_show_headers (struct columns);

/* Write one column of ROW to OUT, escaped, and then the byte AFTER.  */
void row_put_field (struct row const *row, enum field_id, char after,
                    struct sink *out);

/* Write a line of these columns, with '-' for each that is empty.  */
void row_put (struct row const *, struct columns, struct sink *out);

#endif
