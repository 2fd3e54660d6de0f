/* What the headers of a MIME part say about its body.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/headers/part.h"

#include "envelope/mail/headers/field.h"
#include "envelope/payload/names.h"

static char const *const header_names[HEADER_COUNT] = {
  [HEADER_TYPE] = "Content-Type",
  [HEADER_SECOND_TYPE] = "Content-Type",
  [HEADER_DISPOSITION] = "Content-Disposition",
  [HEADER_ENCODING] = "Content-Transfer-Encoding",
  [HEADER_APPLE_LENGTH] = "X-Apple-Content-Length",
  [HEADER_MOZILLA_URL] = "X-Mozilla-External-Attachment-URL",
};

void
part_init (struct part *part, struct stream *stream)
{
  part->stream = stream;
  for (int id = 0; id < HEADER_COUNT; id++)
    part->headers[id] = stream_buffer (stream);
  part->type = stream_buffer (stream);
  part->name = stream_buffer (stream);
  part->boundary = stream_buffer (stream);
  part->charset = stream_buffer (stream);
  part->keyword = stream_buffer (stream);
  part->scratch = stream_buffer (stream);
  part->parameters = parameter_reader_new (stream);
}

void
part_clear (struct part *part)
{
  for (int id = 0; id < HEADER_COUNT; id++)
    part->headers[id]->size = part->size_when_decoded[id] = 0;
  part->lacks_empty_line = false;
}

enum header_id
header_id_of (struct span name)
{
#pragma GCC unroll 8
  for (int id = 0; id < HEADER_COUNT; id++)
    if (span_size (name) == (idx_t) strlen (header_names[id])
        && span_is_caseless (name, header_names[id]))
      return id;
  return HEADER_COUNT;
}

struct buffer *
part_header (struct part *part, struct span name)
{
  enum header_id id = header_id_of (name);
  if (id == HEADER_TYPE && part->headers[id]->size > 0)
    id = HEADER_SECOND_TYPE;
  return id < HEADER_COUNT && part->headers[id]->size == 0 ? part->headers[id]
                                                           : NULL;
}

bool
part_header_is_open (struct part const *part, enum header_id id)
{
  struct span const value = span_trim (buffer_span (part->headers[id]));
  return span_size (value) > 0 && value.end[-1] == ';';
}

/* Return the value of a header with its encoded words decoded.  That is done
   again only if the header has grown.  */
static struct span
decode_value (struct part *part, enum header_id id)
{
  struct span const value = buffer_span (part->headers[id]);
  if (!part->decoded[id])
    part->decoded[id] = stream_buffer (part->stream);
  if (part->size_when_decoded[id] != span_size (value))
    parameter_decode_field (part->parameters, value, part->decoded[id]);
  part->size_when_decoded[id] = span_size (value);
  return buffer_span (part->decoded[id]);
}

/* Return the value of a header.  Some mailers write a whole value as encoded
   words, punctuation and all, if a file name in it is not ASCII.  */
static ALWAYS_INLINE struct span
value_of (struct part *part, enum header_id id)
{
  struct span value = buffer_span (part->headers[id]);
  value.start = skip_spaces (value.start, value.end);
  return span_starts (value, "=?") ? decode_value (part, id) : value;
}

static struct span
read_header (struct part *part, enum header_id id, struct buffer *keyword)
{
  return field_read_keyword (value_of (part, id), keyword);
}

/* Return the transfer encoding that TEXT names.  Ignore punctuation and white
   space, since mailers write "8-bit" and the like.  STRIPPED is scratch
   space.  */
static enum transfer
transfer_named (struct span text, struct buffer *stripped)
{
  static char const *const names[TRANSFER_UNKNOWN][9] = {
    [TRANSFER_PLAIN]
    = { "", "7bit", "7bits", "8bit", "8bits", "binary", "plain", "none" },
    [TRANSFER_BASE64] = { "base64" },
    [TRANSFER_QUOTED] = { "quotedprintable" },
    [TRANSFER_UUENCODE]
    = { "xuuencode", "uuencode", "xuuencoded", "uuencoded", "xuue", "uue" },
  };
  stripped->size = 0;
  for (char const *p = text.start; p < text.end; p++)
    if (!c_ispunct (*p) && !c_isspace (*p))
      buffer_put (stripped, *p);

  enum transfer transfer = TRANSFER_PLAIN;
  while (transfer < TRANSFER_UNKNOWN
         && !span_is_one_of_caseless (buffer_span (stripped), names[transfer]))
    transfer++;
  return transfer;
}

/* Try the first word of the header, and then all that comes before any comment
   or parameter, for spellings such as "quoted printable".  */
enum transfer
part_transfer (struct part *part)
{
  struct span field = value_of (part, HEADER_ENCODING);
  field_read_keyword (field, part->keyword);
  field.end
      = find_byte (field.start, find_byte (field.start, field.end, ';'), '(');
  enum transfer transfer
      = transfer_named (buffer_span (part->keyword), part->scratch);
  return transfer == TRANSFER_UNKNOWN && span_size (span_trim (field))
             ? transfer_named (field, part->scratch)
             : transfer;
}

struct span
part_type (struct part *part, bool in_digest)
{
  part->type_parameters = read_header (part, HEADER_TYPE, part->type);
  struct span type = buffer_span (part->type);
  char const *slash = find_byte (type.start, type.end, '/');
  if (slash == type.start || type.end - slash < 2)
    {
      type = span_of (in_digest ? "message/rfc822" : "text/plain");
      part->type->size = 0;
      buffer_append (part->type, type.start, span_size (type));
    }
  return type;
}

struct span
part_boundary (struct part *part)
{
  struct buffer *boundary = part->boundary;
  boundary->size = 0;
  if (span_starts (part_type (part, false), "multipart/"))
    parameter_find (part->parameters, part->type_parameters, "boundary", false,
                    boundary);
  struct span const text = buffer_span (boundary);
  return (struct span){ text.start, before_blanks (text.start, text.end) };
}

struct span
part_charset (struct part *part)
{
  parameter_find (part->parameters, part->type_parameters, "charset", false,
                  part->charset);
  return buffer_span (part->charset);
}

/* Take the file name from the PARAMETER among PARAMETERS.  Drop blanks at its
   ends, which nobody sees but which would keep "*.pdf" from matching.  */
static void
read_name (struct part *part, struct span parameters, char const *parameter)
{
  struct buffer *name = part->name;
  parameter_find (part->parameters, parameters, parameter, true, name);
  struct span const text = buffer_span (name);
  char const *start = skip_blanks (text.start, text.end);
  name->size = before_blanks (start, text.end) - start;
  if (start > text.start)
    memmove (name->data, start, name->size);
}

void
part_interpret (struct part *part, bool in_digest)
{
  struct span const type = part_type (part, in_digest);
  struct span const length
      = span_trim (buffer_span (part->headers[HEADER_APPLE_LENGTH]));
  part->body_elsewhere
      = span_size (length) > 0 && !span_equal (length, span_of ("0"));
  part->detached = part->headers[HEADER_MOZILLA_URL]->size > 0;
  part->transfer = part_transfer (part);

  /* A forwarded message is entered only if it is not encoded, because the
     reader sees the input as it is.  */
  bool const message
      = type_is_message (type) && part->transfer == TRANSFER_PLAIN;
  part->kind = part->detached                     ? PART_LEAF
               : span_starts (type, "multipart/") ? PART_MULTIPART
               : message                          ? PART_MESSAGE
                                                  : PART_LEAF;

  read_header (part, HEADER_SECOND_TYPE, part->scratch);
  part->hides_multipart
      = part->kind != PART_MULTIPART
        && span_starts (buffer_span (part->scratch), "multipart/");

  read_name (part, read_header (part, HEADER_DISPOSITION, part->scratch),
             "filename");
  if (part->name->size == 0)
    read_name (part, part->type_parameters, "name");
  part->declared_attachment
      = span_is_caseless (buffer_span (part->scratch), "attachment");
  if (part_is_note (part))
    part_drop_name (part);
  parameter_reader_warn (part->parameters, part->place);
}

bool
part_is_note (struct part const *part)
{
  return span_is_caseless (buffer_span (part->type), "text/x-moz-deleted")
         || span_is_caseless (buffer_span (part->type),
                              "message/external-body");
}

/* S/MIME and TNEF are known by their file names too, since some mailers give
   them no type but application/octet-stream.  */
char const *
part_open_command (struct part const *part, bool in_encrypted, bool left_out)
{
  static char const *const smime[]
      = { "application/pkcs7-mime", "application/x-pkcs7-mime", NULL };
  static char const *const tnef[]
      = { "application/ms-tnef", "application/vnd.ms-tnef", NULL };
  struct span const type = buffer_span (part->type);
  struct span const name = buffer_span (part->name);
  if (span_is_one_of_caseless (type, smime)
      || span_is_caseless (name, "smime.p7m"))
    return "openssl smime";
  if (span_is_one_of_caseless (type, tnef)
      || span_is_caseless (name, "winmail.dat"))
    return "tnef";
  bool const is_mail = (part->kind == PART_LEAF && type_is_message (type))
                       || (left_out && name_matches (name, "*.eml"));
  if (is_mail && !part->detached)
    return "--select, piped into basenc again";
  if (span_is_caseless (type, "message/partial"))
    return "--select on each of its mails in turn, piped into basenc again";
  return in_encrypted && !span_is_caseless (type, "application/pgp-encrypted")
             ? "gpg"
             : NULL;
}
