/* Tell whether tolerant decoding of base64 has lost or gained symbols.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/checks/skips.h"

enum
{
  /* The symbols in a group of base64.  */
  GROUP = 4
};

static void
end_stretch (struct stretches *self)
{
  if (!self->first)
    self->first = self->current;
  else if (!self->middle)
    self->middle = self->current;
  else
    self->unlike |= self->current != self->middle;
  self->current = 0;
}

/* Could a program have wrapped the symbols so?  It makes stretches of one
   length, of which only the first and the last may be shorter.  */
static bool
are_regular (struct stretches const *self)
{
  return !self->middle
         || (!self->unlike && self->first <= self->middle
             && self->current <= self->middle);
}

static bool
is_blank_in_line (int gap)
{
  return (gap & (SKIP_BLANK | SKIP_LINE_END)) == SKIP_BLANK;
}

static bool
may_hide_symbol (int gap)
{
  return gap & SKIP_STRAY || is_blank_in_line (gap);
}

/* A symbol or padding follows the current gap.  */
static void
end_gap (struct skips *self)
{
  if (self->size == 0)
    self->gap = 0;
  if (self->gap & SKIP_LINE_END)
    {
      self->several_lines = true;
      self->earlier_blank = self->has_blank;
      self->line_blanks = 0;
    }
  if (is_blank_in_line (self->gap))
    {
      self->has_blank = true;
      self->splits_group |= self->size % GROUP != 0;
      self->line_blanks++;
    }
  self->last_gap = self->gap;
  self->gap = 0;
}

/* An encoder writes all of the padding or none, and no spare bits.  */
void
skips_end (struct skips *self)
{
  int64_t const pads_due = (GROUP - self->symbols % GROUP) % GROUP;
  self->lacks_symbols
      |= self->pads < pads_due
         && (self->pads || self->was_padded || self->spare_bits);
  self->junk_after_padding |= self->was_padded && self->spare_bits;
  self->was_padded |= self->pads > 0;
  self->symbols = self->pads = 0;
  self->spare_bits = false;
}

void
skips_add (struct skips *self, int64_t count)
{
  end_gap (self);
  if (self->pads)
    skips_end (self);
  if (may_hide_symbol (self->last_gap))
    end_stretch (&self->across_lines);
  if (self->last_gap)
    end_stretch (&self->within_lines);
  self->across_lines.current += count;
  self->within_lines.current += count;
  self->symbols += count;
  self->size += count;
}

void
skips_repeat (struct skips *self, int64_t count, int64_t times)
{
  /* A few runs show all that there is to see, at each position in a group.  */
  for (int i = 0; i < GROUP && times > 0; i++, times--)
    {
      self->gap = self->last_gap;
      skips_add (self, count);
    }

  int64_t const rest = count * times;
  self->across_lines.current += may_hide_symbol (self->last_gap) ? 0 : rest;
  self->within_lines.current += self->last_gap ? 0 : rest;
  self->symbols += rest;
  self->size += rest;
}

void
skips_add_pad (struct skips *self)
{
  end_gap (self);
  self->pads++;
  self->size++;
}

bool
skips_break_groups (struct skips const *self)
{
  return self->size % GROUP
         && (self->has_stray || self->splits_group
             || (self->has_blank && self->was_padded));
}

/* A line end may have replaced a blank, or may have been put anywhere, so
   either view of the stretches will do.  */
bool
skips_are_irregular (struct skips const *self)
{
  return !self->has_plus && !are_regular (&self->across_lines)
         && !are_regular (&self->within_lines);
}

bool
skips_end_in_words (struct skips const *self)
{
  return self->several_lines && self->line_blanks >= 2 && !self->earlier_blank;
}
