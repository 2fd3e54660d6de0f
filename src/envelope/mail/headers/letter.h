/* The headers that tell which message a payload came from.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_LETTER_H
#define BASENC_ENVELOPE_MAIL_HEADERS_LETTER_H

#include "stream/stream.h"

enum letter_header
{
  LETTER_DATE,
  LETTER_FROM,
  LETTER_TO,
  LETTER_SUBJECT,
  LETTER_MESSAGE_ID,
  LETTER_HEADER_COUNT
};

struct letter *letter_new (struct stream *);

/* Forget the headers, for those of the next message.  */
void letter_clear (struct letter *);

/* Return the buffer for the header called NAME, or null if it is of no use or
   has been given already.  Add to it with letter_append.  */
struct buffer *letter_header (struct letter *, struct span name);
void letter_append (struct buffer *, struct span text);

/* Return the text of a header, as UTF-8 where it is in encoded words.  */
struct span letter_text (struct letter *, enum letter_header);

#endif
