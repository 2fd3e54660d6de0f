/* The lines that --list and --unpack print, and their columns.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_COLUMNS_H
#define BASENC_ENVELOPE_PAYLOAD_COLUMNS_H

#include <stdint.h>

#include "envelope/payload/payload.h"
#include "stream/sink.h"

/* The columns that --fields can name.  */
enum column_id
{
  COLUMN_INPUT,
  COLUMN_MESSAGE,
  COLUMN_NUMBER,
  COLUMN_SIZE,
  COLUMN_TYPE,
  COLUMN_NAME,
  COLUMN_ROLE,
  COLUMN_PATH,
  /* The rest come from the message's summary.  */
  COLUMN_DATE,
  COLUMN_FROM,
  COLUMN_TO,
  COLUMN_SUBJECT,
  COLUMN_MESSAGE_ID,
  COLUMN_COUNT
};

extern char const *const column_names[COLUMN_COUNT];

/* The columns that --fields has named, in order.  */
struct columns
{
  enum column_id *ids;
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

bool columns_have (struct columns, enum column_id);

/* Does any of the columns need the summary of a message?  */
bool columns_show_headers (struct columns);

/* Write the column ID of ROW, escaped, and then the byte AFTER.  If the column
   is empty, write IF_EMPTY in its place.  */
void row_put_column (struct row const *, enum column_id id,
                     char const *if_empty, char after, struct sink *);

/* Write a line of these columns, with '-' for each that is empty.  */
void row_put (struct row const *, struct columns, struct sink *out);

#endif
