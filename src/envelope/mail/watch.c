/* Watch the text of a mail for files and parts that would be taken for text.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/watch.h"

#include "envelope/search.h"

struct watch
{
  struct stage stage;
  struct search *search;
  int starts;
  struct stage *decoder;
  struct sink *out;

  bool begun;

  /* The search moves the stream's place.  The decoder needs one of its own,
     because it may hold back bytes that the search has passed.  */
  struct place decoder_place;
};

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct watch *self = (struct watch *) stage;
  struct stream *stream = stage->stream;
  struct piece in = { text, end, last };
  if (!self->begun)
    {
      search_restart (self->search);
      self->decoder_place = stream->place;
    }
  self->begun = !last;

  self->search->watched = self->starts;
  if (self->starts)
    search_next (self->search, &in, end, 0);
  else
    piece_skip (&in, stream, end);

  idx_t const size = in.next - text;
  if (self->out)
    sink_write (self->out, text, size);
  if (self->decoder
      && !stage_feed_at (self->decoder, &self->decoder_place, text, size,
                         last))
    return REFUSED;
  return size;
}

struct stage *
watch_new (struct search *search, struct stage *decoder, struct sink *out)
{
  struct watch *self = stage_new (search->stream, sizeof *self, scan);
  self->search = search;
  self->decoder = decoder;
  self->out = out;
  return &self->stage;
}

void
watch_for (struct stage *watch, int starts)
{
  ((struct watch *) watch)->starts = starts;
}
