/* Choose a short cut for the lines or records ahead of the decoder.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/short-cuts/choose.h"

#include <stddef.h>

#include "codec/base58/short-records.h"
#include "codec/symbols/short-cuts/plain-lines.h"
#include "codec/symbols/short-cuts/stencil.h"

enum
{
  /* After a stencil that no line fitted, this many lines are decoded without
     trying another.  */
  STENCIL_PAUSE = 64
};

/* A line that ends in padding is probably one of a list of values, so try to
   decode the next lines in bulk, as if no padding had been seen.  Do nothing
   if what follows padding must be refused, or must be checked.  */
static void
take_padded_lines (struct decoder *self)
{
  if (self->rules.mode & (MODE_STRICT | CHECK_SKIPS) || self->seen.pads_due)
    return;
  self->seen.padded = false;
  if (self->batch.count == 0)
    {
      self->next = decode_plain_lines (self->stage.stream, &self->rules,
                                       (struct terminator){ .size = 0 }, 0,
                                       self->next, self->end, self->batch.out);
      self->gap = NULL;
    }
}

/* May lines be taken by a stencil, which looks only at their layout?  Only if
   symbols are whole bits, so that no group can be too large; and not if line
   lengths, Python's b or the lengths of runs have to be checked.  */
static bool
allows_stencil (struct decoder const *self)
{
  return self->batch.group.bits && !is_strict (self) && !self->seen.python
         && !self->checks_runs && !(self->rules.mode & CHECK_SKIPS);
}

/* A line with several runs of symbols is probably part of a dump or a C array,
   so take the following lines that have the same layout.  */
static bool
take_stencilled_lines (struct decoder *self)
{
  struct stream *stream = self->stage.stream;
  struct batch *batch = &self->batch;
  idx_t const size = self->next - self->line;
  bool const next_may_fit
      = size <= self->end - self->next && self->next[size - 1] == '\n';
  if (size > STENCIL_MAX || !next_may_fit || !allows_stencil (self)
      || self->stencil_pause-- > 0)
    return true;

  struct stencil stencil;
  self->stencil_pause = STENCIL_PAUSE;
  if (!stencil_cut (&stencil, &self->rules,
                    (struct span){ self->line, self->next },
                    batch_partial (batch)))
    return true;
  for (idx_t lines = 1; lines > 0;)
    {
      if (!decoder_flush (self))
        return false;
      lines = stencil_take (&stencil, &self->rules, self->next, self->end,
                            batch);
      self->next += lines * size;
      stream->place.line += lines;
      self->seen.symbol.place.line += lines;
      self->stencil_pause = lines ? 0 : self->stencil_pause;
    }
  self->seen.symbol.byte = self->next[stencil.holes[stencil.count - 1] - size];
  self->gap = NULL;
  return true;
}

bool
take_following_lines (struct decoder *self)
{
  struct place const *place = &self->stage.stream->place;
  if (self->seen.padded)
    take_padded_lines (self);
  else if (self->runs_in_line > 1 && self->line
           && self->line_number == place->line - 1
           && !take_stencilled_lines (self))
    return false;
  self->line = self->next;
  self->line_number = place->line;
  self->runs_in_line = 0;
  return true;
}

char const *
take_short_records (struct stage *stage, struct record_ends const *ends,
                    char const *text, char const *end)
{
  struct decoder *self = (struct decoder *) stage;
  struct stream *stream = stage->stream;
  /* Leave out the tolerance of --forgiving.  The guard does not examine the
     records that a short cut takes, and with - as an alias for +, one that
     starts with "sha256-" would pass for base64.  */
  if (!self->plain_rules)
    {
      self->plain_rules = stream_alloc (stream, sizeof (struct rules));
      rules_init (self->plain_rules, &self->rules.format,
                  self->rules.mode & MODE_STRICT);
      lookup_prepare (&self->plain_rules->lookup, stream->kernel);
    }
  if (self->batch.encoding->family != FAMILY_NUMBER)
    return decode_plain_lines (stream, self->plain_rules, terminator_of (ends),
                               ends->eol_size, text, end, self->batch.out);
  if (!self->base58)
    self->base58 = base58_tables_new (stream, &self->rules.format,
                                      &self->plain_rules->lookup);
  return base58_take_records (stream, self->base58, ends, text, end,
                              self->batch.out);
}
