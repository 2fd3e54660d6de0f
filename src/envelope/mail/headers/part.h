/* What the headers of a MIME part say about its body.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_PART_H
#define BASENC_ENVELOPE_MAIL_HEADERS_PART_H

#include "stream/stream.h"

/* The headers that are kept.  */
enum header_id
{
  HEADER_TYPE,
  HEADER_DISPOSITION,
  HEADER_ENCODING,
  HEADER_APPLE_LENGTH,
  HEADER_MOZILLA_URL,
  HEADER_COUNT
};

enum part_kind
{
  PART_LEAF,
  PART_MULTIPART,
  PART_MESSAGE
};

enum transfer
{
  TRANSFER_PLAIN,
  TRANSFER_BASE64,
  TRANSFER_QUOTED,
  TRANSFER_UUENCODE,
  TRANSFER_UNKNOWN
};

struct part
{
  /* Unfolded values, filled by the caller.  */
  struct buffer *headers[HEADER_COUNT];

  /* Set by part_interpret.  */
  enum part_kind kind;
  enum transfer transfer;
  bool marked;     /* As an attachment.  */
  bool attachment; /* It is that, or has a name.  */
  bool elsewhere;  /* Apple Mail may keep its body in another file.  */
  bool detached;   /* Thunderbird has put a note in place of its body.  */
  struct buffer *type;
  struct buffer *name;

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
  return span_is (type, "message/rfc822") || span_is (type, "message/global");
}

void part_init (struct part *, struct stream *);

/* Forget the headers.  */
void part_clear (struct part *);

/* Do the 8 bytes at P start as the name of any header that is kept does?  */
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

/* Return the buffer for the header called NAME, or null if it is of no use
   or has been given already.  */
struct buffer *part_header (struct part *, struct span name);

/* Return the media type, or the boundary if it is a multipart, as far as the
   headers have come.  IN_DIGEST is as below.  */
struct span part_type (struct part *, bool in_digest);
struct span part_boundary (struct part *);

/* Make sense of the headers.  IN_DIGEST says that the part is directly inside
   a multipart/digest, where a message is the default.  */
void part_interpret (struct part *, bool in_digest);

/* After that, return the label of the charset, which may be empty.  */
struct span part_charset (struct part *);

/* Likewise, if it hides other parts, return what opens it; or else null.  It
 * may be directly IN_ENCRYPTED, a multipart.  */
char const *part_opener (struct part const *, bool in_encrypted);

#endif
