/* Notice text that decodes, but probably not to what was meant.
   Each warning has its place in the text, however that is split into reads.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/doubtful-data.h"

#include "minmax.h"

enum
{
  /* Only this many bytes at the start of a value are read closely.  */
  SAMPLE_SIZE = 64 * 1024,

  /* This many spare bits are hardly all zero by chance, so a list that has
     them is reported without waiting for the rest of the sample.  */
  CONCLUSIVE_BITS = 16,

  /* The most symbols that are given to the kernel at once.  */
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
    .other_alphabet.ruled_out
    = encoding->packing != PACK_BASE64 || !drops_blindly,
  };
}

/* Count the line that has just ended.  If it would not decode alone, because
   it has a symbol too many or spare bits that are not zero, the text is no
   list.  */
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
  /* A last symbol of value 0 is no evidence: in a stretch of zero bytes, the
     spare bits are zero wherever the line is broken.  */
  self->list.zero_bits += self->list.last_value ? spare : 0;
  self->list.ragged |= partial > 0;
  self->list.symbols = 0;
  self->list.padded = false;
}

static void
add_symbols (struct doubts *self, idx_t count, uint8_t last_value)
{
  self->list.symbols += count;
  self->list.last_value = last_value;
  self->list.data_after_ragged = self->list.ragged;
}

/* The last line of one wrapped value may be ragged too, so it takes data after
   such a line to make a list.  */
static bool
looks_like_list (struct doubts const *self)
{
  return !self->list.settled && self->list.data_after_ragged
         && self->list.lines >= self->min_lines;
}

/* Take the next lexeme of IN and, if it is a symbol, the run of symbols after
   it, up to LIMIT.  Return false if the lexeme has not all arrived.  */
static bool
take_lexeme (struct doubts *self, struct piece *in, char const *limit)
{
  struct lexeme const lexeme
      = rules_read (self->rules, in->next, in->end, in->last);
  if (lexeme.size == UNDECIDED)
    return false;
  in->next += lexeme.size;
  if (lexeme.class == CLASS_PAD)
    {
      self->list.symbols = 0;
      self->list.padded = true;
    }
  else if (lexeme.class < VALUE_LIMIT)
    {
      uint8_t values[RUN_MAX + KERNEL_SLACK];
      idx_t const run = self->kernel->translate (
          &self->rules->lookup, (uint8_t const *) in->next,
          MAX (0, MIN (limit - in->next, RUN_MAX)), values);
      add_symbols (self, 1 + run, run ? values[run - 1] : lexeme.class);
      in->next += run;
    }
  else if (lexeme.character == '\n')
    end_line (self);
  return true;
}

/* Like doubts_add, but return whether a list has shown itself.  */
static bool
check_for_list (struct doubts *self, struct piece *in)
{
  char const *limit = within (in->next, in->end, SAMPLE_SIZE - self->size);
  bool const ends_sample = limit - in->next == SAMPLE_SIZE - self->size;
  while (in->next < limit && !self->list.settled)
    {
      int const lines = self->list.lines;
      if (!take_lexeme (self, in, limit))
        return false;
      if (self->list.lines > lines && self->list.zero_bits >= CONCLUSIVE_BITS
          && looks_like_list (self))
        return self->list.settled = true;
    }

  bool const is_list = ends_sample && looks_like_list (self);
  self->list.settled |= ends_sample;
  return is_list;
}

static bool
holds_either (struct span text, char a, char b)
{
  return find_byte (text.start, text.end, a) < text.end
         || find_byte (text.start, text.end, b) < text.end;
}

/* Gather evidence from TEXT on whether the input is base64url that is being
   decoded as base64, or the reverse.  In the first case a '-' or '_' suggests
   that it is.  A '+' or '/' rules that out, and so does other punctuation
   early in the input, which is a sign of prose.  */
static void
check_alphabet (struct doubts *self, struct span text)
{
  /* Each symbol of the other alphabet is followed by this one's: "-+_/".  */
  char const *pairs = self->rules->format.encoding->aliases;
  self->other_alphabet.ruled_out = holds_either (text, pairs[1], pairs[3]);
  self->other_alphabet.seen
      = self->other_alphabet.seen || holds_either (text, pairs[0], pairs[2]);

  char const *limit = within (text.start, text.end,
                              (idx_t) MAX (0, SAMPLE_SIZE - self->size));
  for (char const *p = text.start;
       p < limit && !self->other_alphabet.ruled_out; p++)
    self->other_alphabet.ruled_out = !is_letter_or_digit (*p)
                                     && !c_isspace (*p) && *p != '='
                                     && *p != pairs[0] && *p != pairs[2];
}

enum fault_kind
doubts_add (struct doubts *self, struct piece *in)
{
  char const *const start = in->next;
  bool const is_list = !self->list.settled && check_for_list (self, in);
  if (self->list.settled && !is_list)
    in->next = in->end;
  if (!self->other_alphabet.ruled_out)
    check_alphabet (self, (struct span){ start, in->next });
  self->size += in->next - start;
  return is_list ? FAULT_UNPADDED_LIST : FAULT_NONE;
}

enum fault_kind
doubts_end (struct doubts *self)
{
  if (!self->list.settled)
    end_line (self);
  return looks_like_list (self) ? FAULT_UNPADDED_LIST
         : self->other_alphabet.seen && !self->other_alphabet.ruled_out
             ? FAULT_OTHER_BASE64
             : FAULT_NONE;
}
