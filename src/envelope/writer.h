/* Encode into an envelope.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_WRITER_H
#define BASENC_ENVELOPE_WRITER_H

#include "envelope/envelope.h"

/* How to write an envelope.  */
struct writing
{
  struct format format;
  char const *label; /* Null for the default.  */
  bool lines;        /* The caller takes off and adds the line ends.  */
};

/* Does LABEL stay in its place in ENVELOPE?  */
bool label_is_safe (struct envelope const *envelope, char const *label);

struct stage *envelope_writer_new (struct stream *, struct envelope const *,
                                   struct writing const *, struct sink *);

#endif
