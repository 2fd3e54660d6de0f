/* Check that a payload ends as its format does.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_CHECK_H
#define BASENC_ENVELOPE_FORMATS_CHECK_H

#include "envelope/formats/formats.h"
#include "envelope/formats/svg.h"
#include "stream/sink.h"

enum
{
  /* So many bytes may follow the end of a binary format.  Some servers add a
     comment.  */
  STRAY_MAX = 64,
  TRAILER_MAX = 8
};

struct check
{
  struct sink sink; /* For the payload.  */
  struct sink *out; /* Where it then goes, unless this is null.  */

  int64_t size;
  char head[SIGNATURE_MAX];
  char tail[TRAILER_MAX + STRAY_MAX];
  struct svg svg;
};

void check_init (struct check *, struct stream *);

/* Start on a payload.  */
void check_begin (struct check *, struct sink *out);

/* Look at what is in the sink, and hand it on.  */
void check_flush (struct check *);

/* The payload has ended.  Return its format, if that has an end that can be
   told, and set *WHOLE to whether it is there.  Otherwise return null.  */
struct file_format const *check_end (struct check *, bool *whole);

#endif
