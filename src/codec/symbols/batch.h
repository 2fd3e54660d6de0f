/* The values of symbols, collected until they are packed into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_BATCH_H
#define BASENC_CODEC_SYMBOLS_BATCH_H

#include "codec/base58/number.h"
#include "codec/encoding.h"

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
  bool refuses_zeros;   /* A group of zeros has a symbol of its own.  */
  enum fault_kind flaw; /* Why a flush failed.  */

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
   and return 0.  If the values make a number that is not allowed, return how
   many there are from the one that shows it to the end.  */
int batch_flush (struct batch *);

/* Flush, and forget the partial group.  Only for encodings whose symbols are
   whole bits, where no group is too large.  */
void batch_close_group (struct batch *);

/* After a flush, write the bytes of a short group of base 85, and forget it.
   Return any fault, including, if STRICT, that an encoder writes others.  */
enum fault_kind batch_close_short_group (struct batch *, bool strict);

#endif
