/* Make each line of the input a value of its own.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_RECORDS_SPLITTER_H
#define BASENC_CODEC_RECORDS_SPLITTER_H

#include "codec/encoding.h"

/* Return a stage that gives each value to CONVERTER, which writes to OUT,
   and ends each result there.  */
struct stage *records_new (struct stream *, struct record_ends,
                           struct stage *converter, struct sink *out);

#endif
