/* A short cut for lines that all have their symbols in the same columns.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/short-cuts/stencil.h"

#include <string.h>

#include "minmax.h"

enum
{
  /* This many bytes are compared at a time, so that compilers can vectorize
     the loop.  */
  STRIDE = 16
};

/* Does LEXEME, which starts with BYTE and is no plain symbol, rule out a
   stencil?  Padding and escaped symbols are data that a stencil would skip.  A
   stray % or backslash could start an escape in a line with other symbols.  */
static bool
prevents_stencil (struct rules const *rules, struct lexeme lexeme, char byte)
{
  return lexeme.class < VALUE_LIMIT || lexeme.class == CLASS_PAD
         || is_stray_introducer (rules, lexeme, byte);
}

bool
stencil_cut (struct stencil *self, struct rules const *rules, struct span line,
             int partial)
{
  self->size = (int) span_size (line);
  self->count = 0;
  for (char const *p = line.start; p < line.end;)
    {
      struct lexeme const lexeme = rules_read (rules, p, line.end, true);
      int const offset = (int) (p - line.start);
      if (lexeme.class < VALUE_LIMIT && lexeme.size == 1)
        self->holes[self->count++] = offset;
      else if (lexeme.class == CLASS_HEX_X)
        {
          /* The 0 of 0x is no symbol after all, so remove its hole.  It must
             stand directly before the x, where a byte would start.  */
          if (self->count == 0 || self->holes[self->count - 1] != offset - 1
              || p[-1] != '0' || (partial + self->count--) % 2 == 0)
            return false;
        }
      else if (prevents_stencil (rules, lexeme, *p))
        return false;
      p += lexeme.size;
    }

  memset (self->model, 0, sizeof self->model);
  memset (self->mask, 0, sizeof self->mask);
  memcpy (self->model, line.start, self->size);
  memset (self->mask, UINT8_MAX, self->size);
  for (int i = 0; i < self->count; i++)
    self->mask[self->holes[i]] = 0;
  int const grouping = MAX (rules->format.encoding->grouping, 1);
  return self->count > 0 && self->count % grouping == 0;
}

static bool
fits (struct stencil const *self, uint8_t const *line)
{
  uint8_t differences[STRIDE] = { 0 };
  for (int at = 0; at < self->size; at += STRIDE)
    for (int i = 0; i < STRIDE; i++)
      differences[i]
          |= (line[at + i] ^ self->model[at + i]) & self->mask[at + i];
  uint64_t words[2];
  memcpy (words, differences, sizeof words);
  return !(words[0] | words[1]);
}

idx_t
stencil_take (struct stencil const *self, struct rules const *rules,
              char const *p, char const *end, struct batch *batch)
{
  int const count = self->count;
  idx_t const most = MIN ((end - p - STRIDE) / self->size,
                          (BATCH_SIZE - batch->count) / count);
  uint8_t symbols[BATCH_SIZE];
  uint8_t *next = symbols;
  for (uint8_t const *line = (uint8_t const *) p;
       next - symbols < most * count && fits (self, line);
       line += self->size, next += count)
    {
#pragma GCC unroll 4
      for (int i = 0; i < count; i++)
        next[i] = line[self->holes[i]];
    }

  idx_t lines
      = batch->kernel->translate (&rules->lookup, symbols, next - symbols,
                                  batch->values + batch->count)
        / count;
  batch->count += (int) lines * count;
  return lines;
}
