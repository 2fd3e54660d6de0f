/* Decode the encoded words (RFC 2047) in the text of a header.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_ENCODED_WORDS_H
#define BASENC_ENVELOPE_MAIL_HEADERS_ENCODED_WORDS_H

#include "charset/converter.h"

/* An encoded word: =?CHARSET?B?TEXT?= for base64, or the same with Q for a
   form of quoted-printable.  Any *LANGUAGE after the charset is ignored.  */
struct word
{
  struct span charset;
  struct span text;
  bool base64;
};

/* If an encoded word stands at P, describe it and return its size.  Otherwise
   return 0 or UNDECIDED.  LAST says that nothing follows END.  */
idx_t word_read (char const *p, char const *end, bool last, struct word *);

/* Return a stage that unfolds lines and turns encoded words into UTF-8.  It
   does not move the stream's place.  */
struct stage *words_new (struct stream *, enum text_use, struct sink *);

/* Return the converter that such a stage uses, which others may use between
   its values.  */
struct stage *words_converter (struct stage *words);

#endif
