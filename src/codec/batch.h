/* The values of symbols, collected until they are packed into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_BATCH_H
#define BASENC_CODEC_BATCH_H

#include "codec/base58.h"
#include "codec/codec.h"

enum
{
  /* Small enough to stay in the first-level cache.  */
  BATCH_SIZE = 8 * 1024
};

struct batch
{
  struct kernel const *kernel;
  struct encoding const *encoding;
  struct geometry group; /* In base 58, one symbol.  */
  struct sink *out;
  struct number number; /* For base 58.  */

  /* The values start at the start of a group, but the first SENT bytes of
     that group have been written.  */
  int sent;
  int count;
  uint8_t *values; /* BATCH_SIZE of them, and slack.  */
};

void batch_init (struct batch *, struct stream *, struct encoding const *,
                 struct sink *);

/* The symbols in the group that is not yet complete.  */
static inline int
batch_partial (struct batch const *batch)
{
  /* Dividing by a variable is slow, and all other sizes are powers of 2.  */
  int symbols = batch->group.symbols;
  return symbols == 5 ? batch->count % 5 : batch->count & (symbols - 1);
}

/* Write every byte that the values determine, keep only the partial group,
   and return 0.  If the values make too large a number, return how many there
   are from the one that shows it to the end.  */
int batch_flush (struct batch *);

/* Flush, and forget the partial group.  Only for encodings whose symbols are
   whole bits, where no group is too large.  */
void batch_close_group (struct batch *);

#endif
