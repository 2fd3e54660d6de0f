/* Tell whether --forgiving is joining words to base64.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/checks/runs.h"

#include "minmax.h"

enum
{
  /* The symbols in a group of base64.  */
  GROUP = 4,
  /* A run of fewer symbols than this could be a word.  */
  WORD_LIMIT = 32,
  /* Only this many bytes at the start of a value are searched, since doing
     that a byte at a time is much slower than decoding.  */
  SEARCH_MAX = 16 * 1024
};

void
runs_search_text (struct runs *self, struct span text, char const *alphabet)
{
  text.end = within (text.start, text.end, SEARCH_MAX - self->bytes_searched);
  self->bytes_searched += span_size (text);
  for (char const *p = text.start; p < text.end; p++)
    self->needs_forgiving |= !is_letter_or_digit (*p) && *p != alphabet[62]
                             && *p != alphabet[63] && *p != '='
                             && !c_isspace (*p);
}

static bool
is_on_new_line (struct runs const *self)
{
  return self->gap_before == GAP_LINE_END;
}

/* Note that the current run does not belong with the one before it.  */
static void
note_unlike (struct runs *self)
{
  if (is_on_new_line (self))
    self->unlike_lines = true;
  else
    self->unlike_runs = true;
}

/* Add the current run to the open series, or start a new series with it.
   Return true if it is the shorter run that ends a series.  */
static bool
add_to_series (struct runs *self)
{
  /* A line that starts a group could be a value of its own, so it may have any
     length.  */
  bool const may_start_series = is_on_new_line (self) && self->starts_group;
  bool const shorter = self->length < self->series_width && !may_start_series;
  /* Only one run, two and more need telling apart.  */
  if (self->length == self->series_width || shorter)
    self->series_count = MIN (self->series_count + 1, 3);
  else
    {
      bool const too_long = self->series_width && !may_start_series;
      /* The first line of wrapped data may be short, as when an opening quote
         takes some of its room.  */
      if (too_long && is_on_new_line (self) && !self->past_first_run)
        self->uneven_lines = true;
      else if (too_long)
        note_unlike (self);
      self->past_first_run |= self->series_width > 0;
      self->series_width = self->length;
      self->series_count = 1;
    }
  self->past_first_run |= self->series_count > 1;
  return shorter;
}

/* Judge the series that ends with the current run.  MORE says that data
   follows it.  */
static void
end_series (struct runs *self, bool more)
{
  int64_t const pads_due = (GROUP - self->symbols % GROUP) % GROUP;
  bool const bad_ending
      = self->spare_bits || (self->pads && self->pads != pads_due);
  bool const well_padded = self->pads && !bad_ending;
  self->bad_ending |= bad_ending;

  /* Any two runs form a series if the second is no longer, even those of
     "token aGk=".  So take the first for a word if it is short and is not
     whole groups.  But if the second is on a new line and its padding is
     correct for both together, this is one value that was wrapped.  */
  bool const starts_with_word = self->series_count == 2
                                && self->series_width < WORD_LIMIT
                                && self->series_width % GROUP;
  if (starts_with_word && !(is_on_new_line (self) && well_padded))
    note_unlike (self);

  /* Only correct padding lets more data follow on the same line.  This catches
     "id=aGk=" and "Here is the key".  */
  self->unlike_runs |= more && self->gap_after != GAP_LINE_END && !well_padded;
  self->uneven_lines |= more && !self->pads && self->symbols % GROUP;

  if (self->pads)
    self->symbols = 0;
  self->series_width = self->pads = 0;
  self->spare_bits = false;
}

/* The current run is complete.  MORE says that data follows it.  */
static void
end_run (struct runs *self, bool more)
{
  bool const shorter = add_to_series (self);
  if (shorter || self->pads || !more)
    end_series (self, more);
}

void
runs_add (struct runs *self, int64_t count)
{
  if (self->pads || (self->gap_after && self->length))
    {
      end_run (self, true);
      self->length = 0;
      self->gap_before = self->gap_after;
      self->starts_group = self->symbols % GROUP == 0;
    }
  self->gap_after = GAP_NONE;
  self->length += count;
  self->symbols += count;
}

void
runs_repeat (struct runs *self, int64_t times)
{
  /* After a few equal runs, further ones change only the position within a
     group, and that repeats every GROUP runs.  So most can be left out, and
     all of them if they are whole groups in a long series.  */
  int64_t const length = self->length;
  if (length % GROUP == 0 && length == self->series_width
      && self->series_count > 2)
    return;
  for (times = MIN (times, GROUP + times % GROUP); times > 0; times--)
    {
      self->gap_after = self->gap_before;
      runs_add (self, length);
    }
}

enum fault_kind
runs_judge (struct runs *self, bool last)
{
  if (last)
    end_run (self, false);
  if (self->unlike_runs)
    return FAULT_UNLIKE_RUNS;

  /* Warn of lines only at the end of the value.  Later text could still show
     unlike runs, whose warning says more, and the choice between the two must
     not depend on how the input is split into pieces.  */
  bool const suspect_lines
      = (self->uneven_lines && self->bad_ending)
        || (self->unlike_lines && (self->bad_ending || self->needs_forgiving));
  return last && suspect_lines ? FAULT_UNLIKE_LINES : FAULT_NONE;
}
