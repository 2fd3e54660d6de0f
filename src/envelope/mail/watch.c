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

  /* Decode the text before a start first: if it is refused, do not warn.  */
  struct search *search = self->search;
  search->watched = self->starts;
  for (char const *p = text;; search_pass_over (search, &in))
    {
      bool const found
          = self->starts
            && search_next (search, &in, end, self->starts & ~search->warned)
                   == STEP_DONE;
      if (!self->starts)
        piece_skip (&in, stream, end);
      if (self->out)
        sink_write (self->out, p, in.next - p);
      if (self->decoder
          && !stage_feed_at (self->decoder, &self->decoder_place, p,
                             in.next - p, last && !found))
        return REFUSED;
      p = in.next;
      if (!found)
        return p - text;
    }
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
