/* Notice text that decodes, but probably not to what was meant.
   Each warning has its place in the text, however that is split into reads.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/doubtful-data.h"

#include "minmax.h"

enum
{
  /* What a text is like shows within this many bytes.  */
  REACH = 64 * 1024,
  /* So many spare bits are not zero by chance, so no more need be seen.  */
  CONCLUSIVE_BITS = 16,
  RUN_MAX = 1024
};

void
doubts_begin (struct doubts *self, struct kernel const *kernel,
              struct rules const *rules, int min_lines, bool drops_blindly)
{
  struct encoding const *encoding = rules->format.encoding;
  *self = (struct doubts){
    .kernel = kernel,
    .rules = rules,
    .min_lines = min_lines,
    .list.settled = !min_lines || !encoding->padded,
    .other.settled = encoding->packing != PACK_BASE64 || !drops_blindly,
  };
}

static void
end_line (struct doubts *self)
{
  struct geometry const group
      = geometry_of (self->rules->format.encoding->packing);
  int const partial = (int) (self->list.symbols & (group.symbols - 1));
  int const spare = partial * group.bits % 8;
  if (spare >= group.bits || self->list.last_value % (1 << spare))
    self->list.settled = true;
  self->list.lines += self->list.symbols > 0 || self->list.padded;
  self->list.evidence += self->list.last_value ? spare : 0;
  self->list.ragged |= partial > 0;
  self->list.symbols = 0;
  self->list.padded = false;
}

static void
add_symbols (struct doubts *self, idx_t count, uint8_t last_value)
{
  self->list.symbols += count;
  self->list.last_value = last_value;
  self->list.interrupted = self->list.ragged;
}

/* The last line of one wrapped value may be ragged too, so it takes data after
   such a line to make a list.  */
static bool
looks_like_list (struct doubts const *self)
{
  return !self->list.settled && self->list.interrupted
         && self->list.lines >= self->min_lines;
}

/* Take a token of IN and the plain symbols after it, up to LIMIT.  Return
   false if it has not all arrived.  */
static bool
take_token (struct doubts *self, struct piece *in, char const *limit)
{
  struct token const token
      = rules_read (self->rules, in->next, in->end, in->last);
  if (token.size == UNDECIDED)
    return false;
  in->next += token.size;
  if (token.class == CLASS_PAD)
    {
      self->list.symbols = 0;
      self->list.padded = true;
    }
  else if (token.class < VALUE_LIMIT)
    {
      uint8_t values[RUN_MAX + KERNEL_SLACK];
      idx_t const run = self->kernel->translate (
          &self->rules->lookup, (uint8_t const *) in->next,
          MAX (0, MIN (limit - in->next, RUN_MAX)), values);
      add_symbols (self, 1 + run, run ? values[run - 1] : token.class);
      in->next += run;
    }
  else if (token.character == '\n')
    end_line (self);
  return true;
}

/* Like doubts_add, but return whether a list has shown itself.  */
static bool
check_for_list (struct doubts *self, struct piece *in)
{
  char const *limit = within (in->next, in->end, REACH - self->size);
  bool const reaches = limit - in->next == REACH - self->size;
  while (in->next < limit && !self->list.settled)
    {
      int const lines = self->list.lines;
      if (!take_token (self, in, limit))
        return false;
      if (self->list.lines > lines && self->list.evidence >= CONCLUSIVE_BITS
          && looks_like_list (self))
        return self->list.settled = true;
    }

  bool const is_list = reaches && looks_like_list (self);
  self->list.settled |= reaches;
  return is_list;
}

static bool
holds_either (struct span text, char a, char b)
{
  return find_byte (text.start, text.end, a) < text.end
         || find_byte (text.start, text.end, b) < text.end;
}

static void
check_alphabet (struct doubts *self, struct span text)
{
  /* Pairs: the other alphabet's symbol, and this one's.  */
  char const *pairs = self->rules->format.encoding->aliases;
  self->other.settled = holds_either (text, pairs[1], pairs[3]);
  self->other.seen
      = self->other.seen || holds_either (text, pairs[0], pairs[2]);

  char const *limit
      = within (text.start, text.end, (idx_t) MAX (0, REACH - self->size));
  for (char const *p = text.start; p < limit && !self->other.settled; p++)
    self->other.settled = !is_letter_or_digit (*p) && !c_isspace (*p)
                          && *p != '=' && *p != pairs[0] && *p != pairs[2];
}

enum fault_kind
doubts_add (struct doubts *self, struct piece *in)
{
  char const *const start = in->next;
  bool const is_list = !self->list.settled && check_for_list (self, in);
  if (self->list.settled && !is_list)
    in->next = in->end;
  if (!self->other.settled)
    check_alphabet (self, (struct span){ start, in->next });
  self->size += in->next - start;
  return is_list ? FAULT_UNPADDED_LIST : FAULT_NONE;
}

enum fault_kind
doubts_end (struct doubts *self)
{
  if (!self->list.settled)
    end_line (self);
  return looks_like_list (self)                     ? FAULT_UNPADDED_LIST
         : self->other.seen && !self->other.settled ? FAULT_OTHER_BASE64
                                                    : FAULT_NONE;
}
