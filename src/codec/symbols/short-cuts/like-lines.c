/* The decoder's short cut for lines of one gap and one width.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/short-cuts/like-lines.h"

#include <stdint.h>

bool
take_like_lines (struct decoder *self, int gap, int width)
{
  struct stream *stream = self->stage.stream;
  struct batch *batch = &self->batch;
  struct line_shape const shape = { (uint8_t const *) self->gap, gap, width };
  /* Each repetition moves the stream's place as far as the model did.  */
  int64_t const lines_each = stream->place.line - self->seen.symbol.place.line;
  int64_t const columns_each
      = lines_each ? 0
                   : stream->place.column - self->seen.symbol.place.column - 1;

  idx_t lines;
  do
    {
      if (batch->count > BATCH_SIZE / 2 && !decoder_flush (self))
        return false;
      lines = batch_take_lines (batch, &self->rules.lookup, &shape, self->next,
                                self->end - self->next);
      self->next += lines * (gap + width);
      if (self->checks_runs)
        runs_repeat (&self->runs, lines);
      if (self->tracks_skips)
        skips_repeat (&self->skips, width, lines);
      stream->place.line += lines * lines_each;
      stream->place.column += lines * columns_each;
    }
  while (lines > 0);
  return true;
}
