/* Carry what a stage leaves from one piece of input to the next.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "stream/stage.h"

#include <string.h>

#include "minmax.h"

void *
stage_new (struct stream *stream, idx_t size, scanner *scan)
{
  struct stage *stage = stream_alloc (stream, size);
  *stage = (struct stage){ .scan = scan,
                           .stream = stream,
                           .held = stream_buffer (stream) };
  return stage;
}

static idx_t
scan_in_steps (struct stage *stage, char const *text, char const *end,
               bool last)
{
  struct piece in = { text, end, last };
  enum step step;
  do
    step = stage->take_step (stage, &in);
  while (step == STEP_DONE);

  if (step == STEP_REFUSED
      || (last && stage->finish && !stage->finish (stage)))
    return REFUSED;
  return in.next - text;
}

void *
stepping_stage_new (struct stream *stream, idx_t size, step_taker *take_step,
                    finisher *finish)
{
  struct stage *stage = stage_new (stream, size, scan_in_steps);
  stage->take_step = take_step;
  stage->finish = finish;
  return stage;
}

bool
stage_feed (struct stage *stage, char const *text, idx_t size, bool last)
{
  struct buffer *held = stage->held;
  char const *end = text + size;

  /* The scanner must see the held bytes and TEXT as one string.  Append only
     as much of TEXT as it needs to get past the held bytes, so that the bulk
     of TEXT is never copied.  The amount doubles each time, so that scanning
     the same bytes again takes only linear time.  */
  while (held->size > 0)
    {
      idx_t added = MIN (end - text, MAX (held->size, 64));
      buffer_append (held, text, added);
      text += added;
      idx_t used = stage->scan (stage, held->data, held->data + held->size,
                                last && text == end);
      if (used == REFUSED)
        return false;

      held->size -= used;
      memmove (held->data, held->data + used, held->size);
      if (text == end)
        return true;
      /* If all that is left came from TEXT, scan it there instead.  */
      if (held->size <= added)
        {
          text -= held->size;
          held->size = 0;
        }
    }

  idx_t used = stage->scan (stage, text, end, last);
  if (used == REFUSED)
    return false;
  if (text + used < end)
    buffer_append (held, text + used, end - text - used);
  return true;
}

bool
stage_feed_at (struct stage *stage, struct place *place, char const *text,
               idx_t size, bool last)
{
  struct stream *stream = stage->stream;
  struct place const outer = stream->place;
  stream->place = *place;
  bool const fed = stage_feed (stage, text, size, last);
  *place = stream->place;
  stream->place = outer;
  return fed;
}
