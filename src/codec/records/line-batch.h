/* Short records, found many at a time, for the short cuts of stages.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_RECORDS_LINE_BATCH_H
#define BASENC_CODEC_RECORDS_LINE_BATCH_H

#include "codec/encoding.h"
#include "minmax.h"

enum
{
  /* The most bytes, and records, in a batch.  */
  LINES_WINDOW = 4096,
  LINES_MAX = 256,
  /* Values are copied in steps of so many bytes.  */
  COPY_STEP = 32
};

struct line_batch
{
  char const *text;
  int count;
  uint16_t ends[LINES_WINDOW + KERNEL_SLACK]; /* Of the LFs or NULs.  */
};

/* Find the records that end in the first WINDOW bytes from TEXT on, leaving
   COPY_STEP bytes before END.  Return whether there are any.  */
static inline bool
line_batch_find (struct line_batch *batch, struct kernel const *kernel,
                 bool null, char const *text, char const *end, idx_t window)
{
  idx_t const size = MAX (0, MIN (end - text - COPY_STEP, window));
  idx_t count
      = kernel->find_ends (null ? '\0' : '\n', text, size, batch->ends);
  batch->text = text;
  batch->count = (int) MIN (count, LINES_MAX);
  return count > 0;
}

/* Return the start of record I, which may be the one after the last.  */
static inline char const *
line_start (struct line_batch const *batch, int i)
{
  return batch->text + (i ? batch->ends[i - 1] + 1 : 0);
}

/* Return the end of the value of record I.  The byte before the batch must be
   the end of another record.  */
static inline char const *
line_stop (struct line_batch const *batch, int i, bool null)
{
  char const *stop = batch->text + batch->ends[i];
  if (!null && __builtin_expect (stop[-1] == '\r', 0))
    stop--;
  return stop;
}

/* Copy SIZE bytes, and up to COPY_STEP more.  */
static ALWAYS_INLINE void
copy_in_steps (void *to, void const *from, idx_t size)
{
  memcpy (to, from, COPY_STEP);
  for (idx_t done = COPY_STEP; __builtin_expect (done < size, 0);
       done += COPY_STEP)
    memcpy ((char *) to + done, (char const *) from + done, COPY_STEP);
}

/* What is written after each result.  */
struct terminator
{
  char bytes[2];
  int size;
};

static inline struct terminator
terminator_of (struct record_ends const *ends)
{
  return ends->crlf_out
             ? (struct terminator){ { '\r', '\n' }, 2 }
             : (struct terminator){ { ends->null_out ? '\0' : '\n' }, 1 };
}

/* Write TERMINATOR at OUT and return its end.  The byte there is scratch.  */
static inline char *
put_terminator (char *out, struct terminator terminator)
{
  memcpy (out, terminator.bytes, sizeof terminator.bytes);
  return out + terminator.size;
}

#endif
