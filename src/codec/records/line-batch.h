/* Short records, found many at a time, for the short cuts of stages.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_RECORDS_LINE_BATCH_H
#define BASENC_CODEC_RECORDS_LINE_BATCH_H

#include <stdint.h>
#include <string.h>

#include "codec/encoding.h"
#include "minmax.h"

enum
{
  /* The most bytes, and records, in a batch.  */
  LINES_WINDOW = 4096,
  LINES_MAX = 256,
  /* copy_in_steps copies this many bytes at a time.  */
  COPY_STEP = 32
};

struct line_batch
{
  char const *text;
  int count;
  uint16_t ends[LINES_WINDOW + KERNEL_SLACK]; /* Offsets of terminators.  */
};

/* Fill BATCH with the records that end in the first WINDOW bytes from TEXT on,
   and return whether there are any.  If LIST is not null, it says where they
   end.  Otherwise they end at NUL if NULL_ENDED, or else at LF.

   The last COPY_STEP bytes before END are left out, so that copy_in_steps can
   safely read past any record.  */
static inline bool
line_batch_find (struct line_batch *batch, struct kernel const *kernel,
                 bool null_ended, struct record_list *list, char const *text,
                 char const *end, idx_t window)
{
  idx_t const size = MAX (0, MIN (end - text - COPY_STEP, window));
  idx_t count = 0;
  if (list)
    {
      idx_t const offset = text - list->text;
      while (list->next < list->count && list->ends[list->next] < offset)
        list->next++;
      for (int i = list->next;
           i < list->count && list->ends[i] - offset < size; i++)
        batch->ends[count++] = (uint16_t) (list->ends[i] - offset);
    }
  else
    count = kernel->find_ends (null_ended ? '\0' : '\n', text, size,
                               batch->ends);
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

/* Return the end of record I without its terminator.  If the first record is
   empty, this looks at the byte before the batch, so that must be the
   terminator of another record.  */
static inline char const *
line_stop (struct line_batch const *batch, int i, bool null_ended)
{
  char const *stop = batch->text + batch->ends[i];
  if (!null_ended && __builtin_expect (stop[-1] == '\r', 0))
    stop--;
  return stop;
}

/* Copy SIZE bytes, reading and writing up to COPY_STEP more.  For short
   values, copies of a fixed size are faster than an exact memcpy.  */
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
  struct record_list *list; /* If not null, each offset is noted here.  */
};

static inline struct terminator
terminator_of (struct record_ends const *ends)
{
  return ends->crlf_out ? (struct terminator){ { '\r', '\n' }, 2, NULL }
                        : (struct terminator){
                            { ends->null_out ? '\0' : '\n' }, 1, ends->list_out
                          };
}

/* Write TERMINATOR at OUT and return its end.  This always stores 2 bytes, so
   it may overwrite what follows a shorter terminator.  */
static inline char *
put_terminator (char *out, struct terminator terminator)
{
  if (terminator.list)
    terminator.list->ends[terminator.list->count++]
        = (uint16_t) (out - terminator.list->text);
  memcpy (out, terminator.bytes, sizeof terminator.bytes);
  return out + terminator.size;
}

/* Return the end of the whole lines in the first WINDOW bytes from TEXT on,
   stopping before any line that holds a CR.  Return TEXT unless both records
   and results end in LF.  The terminators of such lines need no change, so the
   lines can be converted together, as one text.  */
static inline char const *
end_of_lf_lines (struct record_ends const *ends, char const *text,
                 char const *end, idx_t window)
{
  if (ends->null_in || ends->null_out || ends->crlf_out)
    return text;
  end = find_byte (text, within (text, end, window), '\r');
  char const *lf = memrchr (text, '\n', end - text);
  return lf ? lf + 1 : text;
}

#endif
