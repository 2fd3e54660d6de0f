/* A message's summary: the headers that --fields can show, to tell which
   message a payload came from.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_SUMMARY_H
#define BASENC_ENVELOPE_MAIL_HEADERS_SUMMARY_H

#include "stream/stream.h"

enum summary_header
{
  SUMMARY_DATE,
  SUMMARY_FROM,
  SUMMARY_TO,
  SUMMARY_SUBJECT,
  SUMMARY_MESSAGE_ID,
  SUMMARY_HEADER_COUNT
};

struct summary *summary_new (struct stream *);

/* Forget the headers, for those of the next message.  */
void summary_clear (struct summary *);

/* Return the buffer for the header called NAME, or null if that is not part of
   a summary or the message has already had one.  Add to the buffer with
   summary_append.  */
struct buffer *summary_header (struct summary *, struct span name);
void summary_append (struct buffer *, struct span text);

/* Return the value of a header, trimmed and with its encoded words converted
   to UTF-8.  It is empty if the message has no such header.  The first call
   for each header may give warnings.  */
struct span summary_text (struct summary *, enum summary_header);

#endif
