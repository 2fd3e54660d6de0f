/* Notice text that decodes, but probably not to what was meant.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/doubtful-data.h"

enum
{
  /* A list shows itself within this many bytes.  */
  LIST_REACH = 64 * 1024
};

void
survey_begin (struct survey *self, struct stream *stream,
              struct rules const *rules, int min_lines)
{
  struct encoding const *encoding = rules->format.encoding;
  *self = (struct survey){
    .stream = stream,
    .rules = rules,
    .min_lines = min_lines,
    .list.settled = !min_lines || !encoding->padded,
    .other.settled
    = encoding->packing != PACK_BASE64
      || (rules->mode & (ALLOW_GARBAGE | ALLOW_PASTED)) != ALLOW_GARBAGE,
  };
}

static void
warn (struct survey *self, enum fault_kind kind)
{
  stream_warn (
      self->stream,
      (struct fault){ .kind = kind,
                      .subject = self->rules->format.encoding->name });
}

static void
end_line (struct survey *self)
{
  struct geometry const group
      = geometry_of (self->rules->format.encoding->packing);
  int const partial = (int) (self->list.symbols % group.symbols);
  int const spare = partial * group.bits % 8;
  if (spare >= group.bits || self->list.last_value % (1 << spare))
    self->list.settled = true;
  self->list.lines += self->list.symbols > 0 || self->list.padded;
  self->list.ragged |= partial > 0;
  self->list.symbols = 0;
  self->list.padded = false;
}

/* The last line of one wrapped value may be ragged too, so it takes data after
   such a line to make a list.  */
static void
survey_list (struct survey *self, struct span text, bool last)
{
  char const *end
      = within (text.start, text.end, LIST_REACH - self->list.size);
  self->list.size += end - text.start;
  for (char const *p = text.start; p < end && !self->list.settled;)
    {
      struct token token = rules_read (self->rules, p, text.end, true);
      if (token.class < VALUE_LIMIT)
        {
          self->list.symbols++;
          self->list.last_value = token.class;
          self->list.interrupted = self->list.ragged;
        }
      else if (token.class == CLASS_PAD)
        {
          self->list.symbols = 0;
          self->list.padded = true;
        }
      else if (token.character == '\n')
        end_line (self);
      p += token.size;
    }
  if (last && end == text.end)
    end_line (self);

  bool const is_list = !self->list.settled && self->list.interrupted
                       && self->list.lines >= self->min_lines;
  if (is_list)
    warn (self, FAULT_UNPADDED_LIST);
  self->list.settled |= is_list || self->list.size == LIST_REACH;
}

static bool
holds_either (struct span text, char a, char b)
{
  return find_byte (text.start, text.end, a) < text.end
         || find_byte (text.start, text.end, b) < text.end;
}

static void
survey_alphabet (struct survey *self, struct span text, bool last)
{
  /* Pairs: the other alphabet's symbol, and this one's.  */
  char const *pairs = self->rules->format.encoding->aliases;
  if (holds_either (text, pairs[1], pairs[3]))
    self->other.settled = true;
  else if (holds_either (text, pairs[0], pairs[2]))
    {
      self->other.seen = true;
      for (char const *p = text.start; p < text.end; p++)
        self->other.settled |= !c_isalnum (*p) && !c_isspace (*p) && *p != '='
                               && *p != pairs[0] && *p != pairs[2];
    }
  if (last && self->other.seen && !self->other.settled)
    warn (self, FAULT_OTHER_BASE64);
}

void
survey_add (struct survey *self, struct span text, bool last)
{
  if (!self->list.settled)
    survey_list (self, text, last);
  if (!self->other.settled)
    survey_alphabet (self, text, last);
}
