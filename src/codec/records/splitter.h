/* Make each line of the input a value of its own.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_RECORDS_SPLITTER_H
#define BASENC_CODEC_RECORDS_SPLITTER_H

#include "codec/encoding.h"

/* Return the stage for --lines.  It gives each record to CONVERTER as a value
   of its own.  CONVERTER must write to OUT, where this stage adds a terminator
   after each result.  */
struct stage *records_new (struct stream *, struct record_ends,
                           struct stage *converter, struct sink *out);

#endif
