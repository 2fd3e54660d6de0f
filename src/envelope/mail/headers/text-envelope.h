/* --envelope=header: the text of a header, with encoded words (RFC 2047).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_TEXT_ENVELOPE_H
#define BASENC_ENVELOPE_MAIL_HEADERS_TEXT_ENVELOPE_H

#include "envelope/envelope.h"

enum
{
  /* The most characters that RFC 2047 allows in an encoded word.  */
  WORD_WIDTH = 75
};

reader_maker header_reader_new;
writer_maker header_writer_new;

#endif
