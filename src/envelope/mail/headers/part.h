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
  bool attachment;
  struct buffer *type;
  struct buffer *name;
  struct buffer *boundary;
  struct buffer *charset;

  struct buffer *keyword; /* The first word of the transfer encoding.  */
  struct buffer *scratch;
  struct parameter_reader *parameters;
};

void part_init (struct part *, struct stream *);

/* Forget the headers.  */
void part_clear (struct part *);

/* Return the buffer for the header called NAME, or null if it is of no use
   or has been given already.  */
struct buffer *part_header (struct part *, struct span name);

/* Make sense of the headers.  IN_DIGEST says that the part is directly inside
   a multipart/digest, where a message is the default.  */
void part_interpret (struct part *, bool in_digest);

#endif
