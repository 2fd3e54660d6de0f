/* What the headers of a MIME part say about its body.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/part.h"

#include "envelope/mail/field.h"
#include "envelope/mail/parameter.h"

static char const *const header_names[HEADER_COUNT] = {
  [HEADER_TYPE] = "Content-Type",
  [HEADER_DISPOSITION] = "Content-Disposition",
  [HEADER_ENCODING] = "Content-Transfer-Encoding",
};

void
part_init (struct part *part, struct stream *stream)
{
  for (int id = 0; id < HEADER_COUNT; id++)
    part->headers[id] = stream_buffer (stream);
  part->type = stream_buffer (stream);
  part->name = stream_buffer (stream);
  part->scratch = stream_buffer (stream);
  part->parameters = parameter_reader_new (stream);
}

void
part_clear (struct part *part)
{
  for (int id = 0; id < HEADER_COUNT; id++)
    part->headers[id]->size = 0;
}

struct buffer *
part_header (struct part *part, struct span name)
{
  for (int id = 0; id < HEADER_COUNT; id++)
    if (span_is (name, header_names[id]) && part->headers[id]->size == 0)
      return part->headers[id];
  return NULL;
}

static struct span
read_header (struct part *part, enum header_id id, struct buffer *keyword)
{
  return field_read_keyword (buffer_span (part->headers[id]), keyword);
}

static enum transfer
read_transfer (struct part *part)
{
  read_header (part, HEADER_ENCODING, part->scratch);
  struct span word = buffer_span (part->scratch);
  if (span_is (word, "base64"))
    return TRANSFER_BASE64;
  if (span_is (word, "quoted-printable"))
    return TRANSFER_QUOTED;
  return span_size (word) == 0 || span_is (word, "7bit")
                 || span_is (word, "8bit") || span_is (word, "binary")
             ? TRANSFER_PLAIN
             : TRANSFER_UNKNOWN;
}

void
part_interpret (struct part *part, bool in_digest)
{
  struct span type_parameters = read_header (part, HEADER_TYPE, part->type);
  struct span type = buffer_span (part->type);
  char const *slash = find_byte (type.start, type.end, '/');
  if (slash == type.start || type.end - slash < 2)
    {
      type = span_of (in_digest ? "message/rfc822" : "text/plain");
      part->type->size = 0;
      buffer_append (part->type, type.start, span_size (type));
    }
  part->transfer = read_transfer (part);
  part->name->size = 0;

  if (span_starts (type, "multipart/"))
    {
      part->kind = PART_MULTIPART;
      parameter_find (part->parameters, type_parameters, "boundary", false,
                      part->name);
      while (part->name->size > 0
             && c_isblank (part->name->data[part->name->size - 1]))
        part->name->size--;
      return;
    }

  /* A message that is itself encoded cannot be read in passing.  */
  bool message
      = span_is (type, "message/rfc822") || span_is (type, "message/global");
  part->kind
      = message && part->transfer == TRANSFER_PLAIN ? PART_MESSAGE : PART_LEAF;

  parameter_find (part->parameters,
                  read_header (part, HEADER_DISPOSITION, part->scratch),
                  "filename", true, part->name);
  if (part->name->size == 0)
    parameter_find (part->parameters, type_parameters, "name", true,
                    part->name);
  part->attachment = part->name->size > 0
                     || span_is (buffer_span (part->scratch), "attachment");
}
