/* The envelope of a header: text with encoded words (RFC 2047).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_TEXT_ENVELOPE_H
#define BASENC_ENVELOPE_MAIL_HEADERS_TEXT_ENVELOPE_H

#include "envelope/envelope.h"

enum
{
  WORD_WIDTH = 75
};

reader_maker header_reader_new;
writer_maker header_writer_new;

#endif
