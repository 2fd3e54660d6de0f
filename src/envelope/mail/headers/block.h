/* Read the headers of a message or a part.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_BLOCK_H
#define BASENC_ENVELOPE_MAIL_HEADERS_BLOCK_H

#include "envelope/mail/boundary.h"
#include "envelope/mail/headers/part.h"
#include "envelope/mail/headers/summary.h"

struct header_block
{
  struct stream *stream;
  struct part *part; /* Gets the headers that are kept.  */
  struct multiparts const *multiparts;
  struct summary *summary; /* Gets the summary's headers; may be null.  */

  /* A header that is typical of mail has been seen, in this block or in an
     earlier one.  */
  bool seen_mail_header;

  bool is_message; /* These are the headers of a message, not of a part.  */
  bool begun;      /* There has been a header.  */
  bool mid_line;
  bool ended; /* An empty line, a delimiter or the body has been reached.  */
  bool too_long; /* A header exceeded HEADER_MAX, which has been reported.  */

  /* The current header.  */
  struct buffer *kept; /* Where its value goes, or null if it is dropped.  */
  bool for_summary;    /* KEPT belongs to the summary.  */
  struct place place;
  bool ends_in_semicolon; /* If so, the next line may be a parameter.  */

  /* What the first EXAMINED bytes of KEPT show; see is_unfinished.  */
  idx_t examined;
  char last_text; /* The last byte that is not white space, or NUL.  */
  bool in_quotes;

  /* The boundary that these headers have declared so far.  It is parsed again
     if Content-Type has grown from TYPE_SIZE bytes, and BOUNDARY_READS counts
     how often.  */
  struct span boundary;
  idx_t type_size;
  int boundary_reads;

  /* A line that is not a header continues the one before if a Content- header
     follows it.  SEARCHED is how far the search for one has got, so that it
     can resume when more input arrives.  CONTENT_FOLLOWS says that one has
     been found and not yet reached.  */
  idx_t searched;
  bool content_follows;

  /* Whether base64 has been declared, going by the first ENCODING_SIZE bytes
     of that header.  */
  bool is_base64;
  idx_t encoding_size;

  /* Stray lines that were joined to a header, although that may have spoiled
     the payload.  Each member is the first of its kind, or has the line 0.  */
  struct joins
  {
    /* It came after the transfer encoding and every other Content- header, so
       it may have been the body.  */
    struct place after_encoding;

    /* Likewise, and the header was finished without it.  */
    struct place guess_after_encoding;

    /* It went to a finished header that gives a file's name or type.  */
    struct place guess_in_name_or_type;
  } joins;
};

/* Start on the headers of a message, or else of a part of a multipart.  */
void header_block_begin (struct header_block *, bool is_message);

/* Take a step through IN, which is not empty.  */
enum step header_block_read (struct header_block *, struct piece *in);

#endif
