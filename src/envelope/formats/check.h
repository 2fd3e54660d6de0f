/* Check that a payload ends as its format does.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_CHECK_H
#define BASENC_ENVELOPE_FORMATS_CHECK_H

#include <stdint.h>

#include "envelope/formats/formats.h"
#include "envelope/formats/svg.h"
#include "stream/sink.h"

enum
{
  /* A file in a binary format still counts as whole with up to this many bytes
     after its end, since some servers append a comment.  */
  STRAY_MAX = 64,
  /* The size of the longest trailer in formats.c.  */
  TRAILER_MAX = 8
};

/* A sink that passes a payload on, and remembers enough of it to tell its
   format and whether it is whole.  */
struct check
{
  struct sink sink; /* The decoder writes the payload here.  */
  struct sink *out; /* Where it then goes, unless this is null.  */

  int64_t size;
  char head[SIGNATURE_MAX];           /* The first bytes of the payload.  */
  char tail[TRAILER_MAX + STRAY_MAX]; /* Its last bytes so far.  */
  struct svg svg;
};

void check_init (struct check *, struct stream *);

/* Start on a payload.  */
void check_begin (struct check *, struct sink *out);

/* Look at what is in the sink, and hand it on.  */
void check_flush (struct check *);

/* Call this at the end of the payload.  If its format is one whose end can be
   recognised, set *WHOLE to whether it ends properly, and return the format.
   Otherwise return null.  */
struct file_format const *check_end (struct check *, bool *whole);

#endif
