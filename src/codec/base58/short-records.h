/* Short cuts for records in base 58: keys, addresses and hashes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_BASE58_SHORT_RECORDS_H
#define BASENC_CODEC_BASE58_SHORT_RECORDS_H

#include "codec/records/line-batch.h"

struct base58_tables;

/* Return the tables for decoding with LOOKUP, or for encoding if LOOKUP is
   null.  */
struct base58_tables *base58_tables_new (struct stream *,
                                         struct format const *,
                                         struct lookup const *lookup);

/* Convert the records from P on, and return the start of the first that is
   left.  This stops at one that is too long or, when decoding, holds anything
   but symbols.  */
char const *base58_take_records (struct stream *, struct base58_tables const *,
                                 struct record_ends const *, char const *p,
                                 char const *end, struct sink *);

#endif
