/* The parts of a data URI (RFC 2397), read as browsers read them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_DATA_URI_H
#define BASENC_ENVELOPE_URI_DATA_URI_H

#include "envelope/uri/cursor.h"
#include "stream/sink.h"
#include "stream/stage.h"

/* May C stand in the name of a media type or a codec?  */
static inline bool
is_type_byte (int c)
{
  return c_isalnum (c) || is_one_of (c, "+-._");
}

/* Does HEADER, the text between "data:" and the comma, announce base64?  */
bool data_uri_is_base64 (struct span header);

/* Likewise, for a HEADER that may still hold tabs and line ends.  Also replace
   the contents of TYPE with its media type.  */
bool data_uri_read_header (struct span header, struct buffer *type);

enum codecs
{
  CODECS_NONE,
  CODECS_SKIPPED,
  CODECS_TOO_LONG /* The list goes on past what a cursor can see.  */
};

/* The first comma ends the header, except in a list of codecs, as in a
   browser's "data:video/webm;codecs=vp8,opus;base64,".  If HEADER ends at such
   a comma and CURSOR is just past it, move to the base64.  */
enum codecs data_uri_skip_codecs (struct span header, struct cursor *);

/* Return a decoder for data that is not in base64.  Spaces at the end of a URI
   are dropped, but not those before a '#'.  So if a '#' ends the data, give it
   to the decoder as the last byte; it is not written.  */
struct stage *percent_decoder_new (struct stream *, struct sink *);

#endif
