/* Watch the text of a mail for files and parts that would be taken for text.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/watch.h"

#include "envelope/payload/choice.h"
#include "envelope/search.h"

struct watch
{
  struct stage stage;
  struct search *search;
  struct watching how;
  struct stage *decoder;
  struct sink *out;

  bool begun;
  int part_starts; /* Those of START_OF_PART that are still sought.  */

  /* The first hidden part of the text, until that has been reported.  */
  struct fault hidden_part;

  /* The search moves the stream's place.  The decoder needs one of its own,
     because it may hold back bytes that the search has passed.  */
  struct place decoder_place;
};

/* The search has found a header of a hidden part.  That is worth a warning,
   but if it or any later one is a file, a payload is being passed over.  */
static void
note_hidden_part (struct watch *self)
{
  if (!self->hidden_part.kind)
    self->hidden_part
        = fault_at (self->how.hidden_part, self->stage.stream->place);
  self->part_starts = START_FILE_HEADER;
  if (self->search->kinds & START_FILE_HEADER)
    {
      payloads_pass_over (self->search->payloads, self->hidden_part);
      self->hidden_part.kind = FAULT_NONE;
      self->part_starts = 0;
    }
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct watch *self = (struct watch *) stage;
  struct stream *stream = stage->stream;
  struct search *search = self->search;
  struct piece in = { text, end, last };
  if (!self->begun)
    {
      search_restart (search);
      self->decoder_place = stream->place;
      self->part_starts = self->how.starts & START_OF_PART;
    }
  self->begun = !last;

  /* Decode the text before a start first: if it is refused, report nothing. */
  search->watched = self->how.starts & ~START_OF_PART;
  for (char const *p = text;; search_pass_over (search, &in))
    {
      int const wanted
          = self->part_starts | (search->watched & ~search->reported);
      bool const found
          = wanted && search_next (search, &in, end, wanted) == STEP_DONE;
      if (!wanted)
        piece_skip (&in, stream, end);
      if (self->out)
        sink_write (self->out, p, in.next - p);
      if (self->decoder
          && !stage_feed_at (self->decoder, &self->decoder_place, p,
                             in.next - p, last && !found))
        return REFUSED;
      p = in.next;
      if (!found)
        break;
      if (search->kinds & self->part_starts)
        note_hidden_part (self);
    }

  if (last && self->hidden_part.kind)
    {
      stream_warn (stream, self->hidden_part);
      self->hidden_part.kind = FAULT_NONE;
    }
  return in.next - text;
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
watch_for (struct stage *watch, struct watching how)
{
  ((struct watch *) watch)->how = how;
}
