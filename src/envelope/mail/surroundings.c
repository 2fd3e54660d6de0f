/* Skip the text around the parts of a multipart, but warn if a part or a
   payload seems to be lost in it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/surroundings.h"

#include <stddef.h>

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

static enum step
take_line (struct stage *stage, struct piece *in)
{
  struct surroundings *self = (struct surroundings *) stage;
  struct stream *stream = stage->stream;
  if (piece_is_empty (in))
    return STEP_WAIT;

  struct span name;
  int const size = self->mid_line || self->warned
                       ? 0
                       : field_read_name (in->next, in->end, in->last, &name);
  if (size == UNDECIDED)
    return STEP_WAIT;
  if (size && field_proves_mail (name))
    {
      stream_warn (stream, fault_at (FAULT_SKIPPED_HEADER, stream->place));
      self->warned = true;
    }
  char const *lf
      = self->warned ? in->end : find_byte (in->next, in->end, '\n');
  self->mid_line = lf == in->end;
  piece_skip (in, stream, lf + (lf < in->end));
  return STEP_DONE;
}

static bool
finish (struct stage *stage)
{
  struct surroundings *self = (struct surroundings *) stage;
  self->mid_line = self->warned = false;
  return true;
}

struct stage *
surroundings_new (struct stream *stream, struct reading const *reading)
{
  struct stage *watch
      = watch_new (reading->search,
                   stepping_stage_new (stream, sizeof (struct surroundings),
                                       take_line, finish),
                   NULL);
  watch_for (watch, reading->search->watched
                        | (choice_takes_many (&reading->payloads->choice)
                               ? START_UU_FILE
                               : 0));
  return watch;
}
