/* The lines that say which payloads there are, or have been saved.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_FIELDS_H
#define BASENC_ENVELOPE_PAYLOAD_FIELDS_H

#include "envelope/payload/payload.h"
#include "stream/sink.h"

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
  /* The rest are headers.  */
  FIELD_DATE,
  FIELD_FROM,
  FIELD_TO,
  FIELD_SUBJECT,
  FIELD_MESSAGE_ID,
  FIELD_COUNT
};

extern char const *const field_names[FIELD_COUNT];

struct columns
{
  enum field_id *ids;
  idx_t count;
};

/* What a line is about.  */
struct row
{
  struct payload const *payload;
  struct span input;
  int64_t number;
  int64_t size; /* Or -1.  */
  struct span path;
  struct buffer *scratch;
};

bool columns_have (struct columns, enum field_id);
bool columns_show_headers (struct columns);

/* Write one column of ROW to OUT, escaped, and then the byte AFTER.  */
void row_put_field (struct row const *row, enum field_id, char after,
                    struct sink *out);

/* Write a line of these columns, with '-' for each that is empty.  */
void row_put (struct row const *, struct columns, struct sink *out);

#endif
