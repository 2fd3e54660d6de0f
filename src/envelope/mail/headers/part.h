/* What the headers of a MIME part say about its body.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_PART_H
#define BASENC_ENVELOPE_MAIL_HEADERS_PART_H

#include <stdint.h>
#include <string.h>

#include "stream/stream.h"

/* The headers that are kept.  */
enum header_id
{
  HEADER_TYPE,
  HEADER_SECOND_TYPE, /* Gets a Content-Type once HEADER_TYPE has one.  */
  HEADER_DISPOSITION,
  HEADER_ENCODING,
  HEADER_APPLE_LENGTH,
  HEADER_MOZILLA_URL,
  HEADER_COUNT
};

enum part_kind
{
  PART_LEAF, /* Its body is a payload.  */
  PART_MULTIPART,
  PART_MESSAGE /* Its body is a forwarded message.  */
};

/* The Content-Transfer-Encoding.  */
enum transfer
{
  TRANSFER_PLAIN, /* 7bit, 8bit, binary, or none given.  */
  TRANSFER_BASE64,
  TRANSFER_QUOTED, /* Quoted-printable.  */
  TRANSFER_UUENCODE,
  TRANSFER_UNKNOWN
};

struct part
{
  /* The caller sets these: where the headers start, their unfolded values, and
     whether the body seems to come right after them.  */
  struct place place;
  struct buffer *headers[HEADER_COUNT];
  bool lacks_empty_line;

  /* Set by part_interpret.  */
  enum part_kind kind;
  enum transfer transfer;
  bool declared_attachment; /* Content-Disposition says "attachment".  */
  bool body_elsewhere;  /* Apple Mail may keep its body in another file.  */
  bool detached;        /* Thunderbird has replaced its body with a note.  */
  bool hides_multipart; /* Only a second Content-Type declares one.  */
  struct buffer *type;  /* The media type, in lower case.  */
  struct buffer *name;  /* The file name, or empty.  */

  /* Working storage for part.c.  */
  struct stream *stream;
  struct buffer *decoded[HEADER_COUNT];  /* Made when first needed.  */
  idx_t size_when_decoded[HEADER_COUNT]; /* Of the header, or 0.  */
  struct span type_parameters;
  struct buffer *keyword; /* The first word of the transfer encoding.  */
  struct buffer *boundary;
  struct buffer *charset;
  struct buffer *scratch;
  struct parameter_reader *parameters;
};

static inline bool
type_is_message (struct span type)
{
  return span_is_caseless (type, "message/rfc822")
         || span_is_caseless (type, "message/global");
}

static inline bool
part_is_attachment (struct part const *part)
{
  return part->declared_attachment || part->name->size > 0;
}

/* Keep PART from being taken for the file that it names.  */
static inline void
part_drop_name (struct part *part)
{
  part->name->size = 0;
  part->declared_attachment = false;
}

void part_init (struct part *, struct stream *);

/* Forget the headers.  */
void part_clear (struct part *);

/* Might the line at P start a header that is kept?  This is a quick test of
   its first 8 bytes, in any case, and must cover every name in header_names in
   part.c.  */
static inline bool
part_may_keep (char const *p)
{
  uint64_t start;
  uint64_t names[3];
  memcpy (&start, p, sizeof start);
  memcpy (names, "content-x-apple-x-mozill", sizeof names);
  start |= 0x2020202020202020;
  return (start == names[0]) | (start == names[1]) | (start == names[2]);
}

/* Return the header called NAME, or HEADER_COUNT if that is not kept.  */
enum header_id header_id_of (struct span name);

/* Does the header ID end in ';', so that a parameter should follow?  */
bool part_header_is_open (struct part const *, enum header_id id);

/* Return the buffer for the header called NAME, or null if that is not kept or
   the part already has a value for it.  */
struct buffer *part_header (struct part *, struct span name);

/* Return the media type, going by the headers that have been read so far.
   IN_DIGEST is as for part_interpret.  */
struct span part_type (struct part *, bool in_digest);

/* Likewise, return the boundary, which is empty unless the part is a
   multipart.  */
struct span part_boundary (struct part *);

/* Likewise, return the transfer encoding.  */
enum transfer part_transfer (struct part *);

/* Make sense of the headers.  IN_DIGEST says that the part is directly inside
   a multipart/digest, where a message is the default.  */
void part_interpret (struct part *, bool in_digest);

/* After part_interpret, is the part only a note about a file that is not in
   the mail, such as an attachment that the user has deleted?  */
bool part_is_note (struct part const *);

/* After part_interpret, return the label of the charset, which may be
   empty.  */
struct span part_charset (struct part *);

/* After part_interpret, if the part may hide others, as an S/MIME or TNEF part
   does, return the program or command that opens it, for a warning.  Otherwise
   return null.  IN_ENCRYPTED says that the part is directly inside a
   multipart/encrypted, and LEFT_OUT that a filter has left it out.  */
char const *part_open_command (struct part const *, bool in_encrypted,
                               bool left_out);

/* Have encoded words been found in the header ID, and been decoded?  */
static inline bool
part_was_decoded (struct part const *part, enum header_id id)
{
  return part->size_when_decoded[id] > 0;
}

#endif
