/* Read the headers of a message or a part.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_BLOCK_H
#define BASENC_ENVELOPE_MAIL_HEADERS_BLOCK_H

#include "envelope/mail/boundary.h"
#include "envelope/mail/headers/summary.h"
#include "envelope/mail/headers/part.h"

struct header_block
{
  struct stream *stream;
  struct part *part; /* Gets the headers that are kept.  */
  struct multiparts const *multiparts;
  struct summary *summary; /* Gets some others, unless it is null.  */

  bool is_message;
  bool begun; /* There has been a header.  */
  bool mid_line;
  bool ended;    /* At an empty line, or at the first line of the body.  */
  bool too_long; /* A header has passed HEADER_MAX, and been reported.  */

  /* The current header.  */
  struct buffer *kept; /* Or null.  */
  bool for_summary;
  struct place place;
  bool ends_in_semicolon;

  /* The boundary that they declare, the size of the header that it was read
     from, and how often that has been done.  */
  struct span boundary;
  idx_t type_size;
  int boundary_reads;

  /* After a line that is no header: the bytes that have been searched for a
     Content- header, and whether one is known to follow.  */
  idx_t searched;
  bool content_follows;
};

/* Start on the headers of a message, or else of a part of a multipart.  */
void header_block_begin (struct header_block *, bool is_message);

/* Take a step through IN, which is not empty.  */
enum step header_block_read (struct header_block *, struct piece *in);

#endif
