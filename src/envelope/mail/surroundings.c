/* Skip the text around the parts of a multipart, but no part in silence.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/surroundings.h"

#include "envelope/mail/headers/field.h"
#include "envelope/mail/watch.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"

struct surroundings
{
  struct stage stage;
  bool mid_line;
  bool warned;
};

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct surroundings *self = (struct surroundings *) stage;
  struct stream *stream = stage->stream;
  struct piece in = { text, end, last };
  while (in.next < end)
    {
      struct span name;
      int size = self->mid_line || self->warned
                     ? 0
                     : field_read_name (in.next, end, last, &name);
      if (size == UNDECIDED)
        break;
      if (size && field_is_of_mail (name))
        {
          stream_warn (stream, stream_fault (stream, FAULT_SKIPPED_HEADER));
          self->warned = true;
        }
      char const *lf = self->warned ? end : find_byte (in.next, end, '\n');
      self->mid_line = lf == end;
      piece_skip (&in, stream, lf + (lf < end));
    }
  if (last)
    self->mid_line = self->warned = false;
  return in.next - text;
}

struct stage *
surroundings_new (struct stream *stream, struct reading const *reading)
{
  struct stage *watch = watch_new (
      reading->search, stage_new (stream, sizeof (struct surroundings), scan),
      NULL);
  watch_for (watch, reading->search->watched
                        | (choice_takes_many (&reading->payloads->choice)
                               ? START_UU_FILE
                               : 0));
  return watch;
}
