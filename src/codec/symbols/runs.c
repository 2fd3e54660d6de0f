/* Notice where a forgiving decoder of base64 joins unlike runs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/runs.h"

#include "minmax.h"

enum
{
  GROUP = 4,
  /* A run of fewer symbols could be a word.  */
  SHORT_RUN = 32,
  FOREIGN_REACH = 16 * 1024
};

void
runs_examine (struct runs *self, struct span text, char const *alphabet)
{
  text.end = within (text.start, text.end, FOREIGN_REACH - self->examined);
  self->examined += span_size (text);
  for (char const *p = text.start; p < text.end; p++)
    self->foreign |= !is_letter_or_digit (*p) && *p != alphabet[62]
                     && *p != alphabet[63] && *p != '=' && !c_isspace (*p);
}

static void
note_unlike (struct runs *self)
{
  *(self->gap_before == GAP_OF_LINES ? &self->unlike_lines : &self->unlike)
      = true;
}

/* Compare the current run with those before.  If MORE, data follows.  */
static void
end_run (struct runs *self, bool more)
{
  bool const on_new_line = self->gap_before == GAP_OF_LINES;
  bool const shorter
      = self->length < self->width && !(on_new_line && self->starts_group);
  if (self->length == self->width || shorter)
    self->count = MIN (self->count + 1, 3);
  else
    {
      if (self->width && !(on_new_line && self->starts_group))
        {
          if (on_new_line && !self->past_first)
            self->uneven_lines = true;
          else
            note_unlike (self);
        }
      self->past_first |= self->width > 0;
      self->width = self->length;
      self->count = 1;
    }
  self->past_first |= self->count > 1;
  if (more && !shorter && !self->pads)
    return;

  bool const flawed
      = self->spare_bits
        || (self->pads
            && self->pads != (GROUP - self->symbols % GROUP) % GROUP);
  /* Right padding shows that a value was wrapped there.  */
  if (self->count == 2 && self->width < SHORT_RUN && self->width % GROUP
      && !(on_new_line && self->pads && !flawed))
    note_unlike (self);
  self->flawed |= flawed;
  self->unlike |= more && self->gap != GAP_OF_LINES && (flawed || !self->pads);
  self->uneven_lines |= more && !self->pads && self->symbols % GROUP;
  self->symbols = self->pads ? 0 : self->symbols;
  self->width = self->pads = self->spare_bits = 0;
}

void
runs_add (struct runs *self, int64_t count)
{
  if (self->pads || (self->gap && self->length))
    {
      end_run (self, true);
      self->length = 0;
      self->gap_before = self->gap;
      self->starts_group = self->symbols % GROUP == 0;
    }
  self->gap = GAP_NONE;
  self->length += count;
  self->symbols += count;
}

void
runs_repeat (struct runs *self, int64_t times)
{
  /* After a few, only the place in a group changes.  */
  int64_t const length = self->length;
  for (times = MIN (times, GROUP + times % GROUP); times > 0; times--)
    {
      self->gap = self->gap_before;
      runs_add (self, length);
    }
}

enum fault_kind
runs_judge (struct runs *self, bool last)
{
  if (last)
    end_run (self, false);
  /* Later text could show the other fault, which says more.  */
  bool const lines
      = last
        && ((self->uneven_lines && self->flawed)
            || (self->unlike_lines && (self->flawed || self->foreign)));
  return self->unlike ? FAULT_UNLIKE_RUNS
         : lines      ? FAULT_UNLIKE_LINES
                      : FAULT_NONE;
}
