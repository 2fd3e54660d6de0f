/* Check that a payload ends as its format does.

   A reader has to guess where some payloads end, and cannot see that a line
   has been lost.  But a PNG has a trailer, and DER states its length.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_CHECK_H
#define BASENC_ENVELOPE_FORMATS_CHECK_H

#include <stdint.h>

#include "envelope/formats/formats.h"
#include "envelope/formats/svg.h"
#include "stream/sink.h"
#include "stream/stage.h"

enum
{
  /* A file in a binary format still counts as whole with up to this many bytes
     after its end, since some servers append a comment.  */
  STRAY_MAX = 64,
  /* The size of the longest trailer in formats.c.  */
  TRAILER_MAX = 8
};

/* A stage in front of a payload's decoder.  It remembers enough of what the
   decoder writes to tell the payload's format and whether it is whole.  */
struct check
{
  struct stage stage;
  struct stage *decoder;

  /* Make the decoders write to this.  It has no memory of its own, but borrows
     the free part of OUT while the stage runs, so that nothing is copied.  */
  struct sink sink;
  struct sink *out;

  /* The decoder's warnings wait here while OUT is borrowed, because the
     stream's listener may drain OUT before it prints one.  */
  struct buffer *warnings;

  int64_t size;
  char head[SIGNATURE_MAX];           /* The first bytes of the payload.  */
  char tail[TRAILER_MAX + STRAY_MAX]; /* Its last bytes so far.  */
  struct svg svg;
};

struct check *check_new (struct stream *);

/* Start on a payload that DECODER is to decode into OUT.  Return the stage to
   feed its text to.  */
struct stage *check_begin (struct check *, struct stage *decoder,
                           struct sink *out);

/* How the text of a data URI has ended.  */
enum uri_ending
{
  URI_ENDS_PLAINLY,
  URI_ENDS_IN_PADDING,
  URI_ENDS_AT_FRAGMENT /* At a '#'.  */
};

/* The payload of a data URI has ended.  Return the warning that is due, whose
   kind may be FAULT_NONE.  DOUBT is any warning that the text around the URI
   calls for; it stands only if the format cannot show whether all is well.  */
struct fault check_uri_end (struct check const *, enum uri_ending,
                            struct fault doubt);

/* A payload has ended.  Does it start as a sequence of DER, as certificates
   and keys do, and then have fewer bytes than that says?  */
bool check_finds_short_der (struct check const *, bool is_key);

#endif
