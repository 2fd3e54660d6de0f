/* Find the value of a MIME parameter, however it is split or encoded.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_PARAMETER_H
#define BASENC_ENVELOPE_MAIL_HEADERS_PARAMETER_H

#include "stream/stream.h"

struct parameter_reader;

struct parameter_reader *parameter_reader_new (struct stream *);

/* Replace the contents of OUT with the value of the parameter NAME in
   PARAMETERS, joined and converted to UTF-8 as RFC 2231 says.  If TEXT, decode
   the words of RFC 2047 too.  Bytes in an unknown charset stay.  */
void parameter_find (struct parameter_reader *, struct span parameters,
                     char const *name, bool text, struct buffer *out);

#endif
