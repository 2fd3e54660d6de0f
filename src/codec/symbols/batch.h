/* The values of symbols, collected until they are packed into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_BATCH_H
#define BASENC_CODEC_SYMBOLS_BATCH_H

#include <stdint.h>

#include "codec/base58/number.h"
#include "codec/encoding.h"
#include "minmax.h"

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
  struct number number;    /* For base 58.  */
  enum fault_kind failure; /* Why batch_flush failed, if it did.  */

  /* For Ascii85 under --strict, where four zero bytes must be written as
     z.  */
  bool refuses_zero_groups;

  /* VALUES always starts at the start of a group.  A flush writes the whole
     bytes even of a partial group but keeps its values, so WRITTEN says how
     many bytes of the first group must not be written again.  */
  int written;
  int count;
  uint8_t *values; /* BATCH_SIZE of them, and slack.  */
};

void batch_init (struct batch *, struct stream *, struct encoding const *,
                 struct sink *);

/* Return the number of symbols in the last group, if that is incomplete, or
   0.  */
static inline int
batch_partial (struct batch const *batch)
{
  /* Dividing by a variable is slow, and all other sizes are powers of 2.  */
  int symbols = batch->group.symbols;
  return symbols == 5 ? batch->count % 5 : batch->count & (symbols - 1);
}

/* Add the values of the symbols that the SIZE bytes at TEXT start with, as far
   as there is room.  Return their number.  */
static inline idx_t
batch_add (struct batch *batch, struct lookup const *lookup, char const *text,
           idx_t size)
{
  idx_t const count = batch->kernel->translate (
      lookup, (uint8_t const *) text, MIN (size, BATCH_SIZE - batch->count),
      batch->values + batch->count);
  batch->count += (int) count;
  return count;
}

/* A run has filled the batch, and will probably go on.  So flush, and decode
   the symbols that the SIZE bytes at TEXT start with straight into the sink,
   except that the last few are added to the batch.  Return their number.  Do
   nothing in base 58 and base 85, where a flush can fail, or if the kernel has
   no 'decode'.  */
idx_t batch_bypass (struct batch *, struct lookup const *, char const *text,
                    idx_t size);

/* Take lines of SHAPE from the start of the SIZE bytes at TEXT, and return
   their number.  There may be more, so call this until it returns 0.  If the
   kernel can decode them in one pass, flush the batch and bypass it; but take
   none if the first starts inside a group and ends it, since the kernel can
   start only after that line.  Otherwise add their values to the batch, as far
   as there is room.  */
idx_t batch_take_lines (struct batch *, struct lookup const *,
                        struct line_shape const *, char const *text,
                        idx_t size);

/* Write every byte that the values determine, keep only the partial group, and
   return 0.  If the values make a number that is not allowed, set FAILURE and
   return how far back the symbol at fault is, where 1 means the last.  */
int batch_flush (struct batch *);

/* Flush, and forget the partial group.  Only for encodings whose symbols are
   whole bits, where no group is too large.  */
void batch_close_group (struct batch *);

/* After a flush, write the bytes of a short last group of base 85, and forget
   it.  Return the fault, or FAULT_NONE.  If STRICT, it is a fault if an
   encoder would have written other symbols for those bytes.  */
enum fault_kind batch_close_short_group (struct batch *, bool strict);

#endif
