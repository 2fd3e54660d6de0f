/* Find the value of a MIME parameter, however it is split or encoded.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_PARAMETER_H
#define BASENC_ENVELOPE_MAIL_HEADERS_PARAMETER_H

#include "stream/stream.h"

struct parameter_reader;

struct parameter_reader *parameter_reader_new (struct stream *);

/* Replace the contents of OUT with the value of the parameter NAME in
   PARAMETERS, joined and converted to UTF-8 as RFC 2231 says.  If
   IS_FILE_NAME, also decode the encoded words of RFC 2047, and treat
   backslashes as parameter_append_value describes.  Bytes in an unknown
   charset are left as they are.  */
void parameter_find (struct parameter_reader *, struct span parameters,
                     char const *name, bool is_file_name, struct buffer *out);

#endif
