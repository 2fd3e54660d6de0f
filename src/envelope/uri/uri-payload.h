/* Decode and check the payload of a data URI, whether alone or in a page.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_URI_PAYLOAD_H
#define BASENC_ENVELOPE_URI_URI_PAYLOAD_H

#include "envelope/formats/ending.h"
#include "envelope/payload/choice.h"
#include "envelope/uri/data-uri.h"

#define URI_NOUN "data URI"

/* This serves one URI after another.  */
struct uri_payload
{
  struct payloads *payloads;
  struct buffer *type; /* The reader stores the media type here.  */
  struct stage *base64_decoder;
  struct stage *percent_decoder;
  struct ending *ending;

  /* A sign in the text that the URI does not end where it is taken to.  That
     is damage, unless the payload's format ends just there.  */
  struct fault doubt;
};

/* TOLERANCE holds further mode flags for the decoder of base64.  */
void uri_payload_init (struct uri_payload *, struct stream *,
                       struct reading const *, int tolerance);

/* Is the data at CURSOR an image or a font in base64, although the URI lacks
   ";base64"?  draw.io leaves that out, since a ';' would end one of its style
   settings.  */
bool uri_payload_is_unmarked_base64 (struct uri_payload const *,
                                     struct cursor);

/* Begin the payload, after a header in which data_uri_skip_codecs has found
   CODECS.  Return false if the run must stop.  */
bool uri_payload_begin (struct uri_payload *, enum codecs codecs);

/* Note DOUBT, unless its kind is FAULT_NONE or there is one already.  */
static inline void
uri_payload_doubt (struct uri_payload *self, struct fault doubt)
{
  if (!self->doubt.kind)
    self->doubt = doubt;
}

/* The decoder has finished, and the URI ends at PLACE with the character LAST,
   which matters only if it is '=' or '#'.  Check the payload and end it.
   Return false if the run must stop.  */
bool uri_payload_end (struct uri_payload *, struct place place, int32_t last);

#endif
