/* The headers that tell which message a payload came from.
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

/* Return the buffer for the header called NAME, or null if it is of no use or
   has been given already.  Add to it with summary_append.  */
struct buffer *summary_header (struct summary *, struct span name);
void summary_append (struct buffer *, struct span text);

/* Return the text of a header, as UTF-8 where it is in encoded words.  */
struct span summary_text (struct summary *, enum summary_header);

#endif
