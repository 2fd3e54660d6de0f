/* The soft breaks that the vector kernels add to escaped text.

   In most text, lines that need one mix with lines that do not, and the CPU
   cannot predict which comes next.  So this takes the text in steps of a fixed
   size, which need no branch.  A step is too short to need two soft breaks.

   Include this after line-loop.h.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_SOFT_BREAKS_H
#define BASENC_KERNEL_COMMON_SOFT_BREAKS_H

#include <stdint.h>
#include <string.h>

#include "kernel/kernel.h"
#include "minmax.h"

struct breaker
{
  char const *next; /* The text that has yet to be copied to OUT.  */
  char *out;
  int64_t width;
  int64_t room; /* At NEXT.  It is -1 inside the CR LF after a full line.  */
  idx_t step;
  int eol_size;
  char introducer;
  char soft_break[4];
};

/* A soft break takes a column, and may move the first 2 bytes of an escape to
   the next line.  With a CR, the text that moves may start 4 bytes before the
   step, and must fit in a copy of 64.  */
static ALWAYS_INLINE struct breaker
breaker_of (struct escapes const *escapes, int eol_size, char const *text,
            char *out)
{
  struct wrap const *wrap = &escapes->wrap;
  return (struct breaker){
    .next = text,
    .out = out,
    .width = wrap->width,
    .room = wrap->room,
    .step = (idx_t) MIN (wrap->width - 3, 64 - 4),
    .eol_size = eol_size,
    .introducer = escapes->introducer,
    .soft_break = { escapes->introducer, wrap->eol[0], wrap->eol[1] },
  };
}

/* GCC would split a memcpy of 64 bytes into halves of a vector.  */
static ALWAYS_INLINE void
copy_64 (char *out, char const *in)
{
#pragma GCC unroll 4
  for (int i = 0; i < 64; i += BLOCK)
    {
      vector const bytes = load (in + i);
      memcpy (out + i, &bytes, BLOCK);
    }
}

/* Return all ones if CONDITION holds, and otherwise 0.  Unlike a choice by ?:,
   one by & with this never becomes a branch.  */
static ALWAYS_INLINE int64_t
ones_if (bool condition)
{
  return -(int64_t) condition;
}

/* Copy the next SIZE bytes, which are at most a step, and add a soft break if
   their first line is too long.  One that would split an escape goes before it
   instead:

       room           - - - - - -
       copy           a b c = E 9 f g
       soft break     a b c = $ . . g
       copy rest      a b c = $ = E 9 f g

   If none is due, the second copy is the same as the first, and overwrites
   it.  */
static ALWAYS_INLINE void
break_step (struct breaker *self, idx_t size)
{
  char const *const p = self->next;
  int64_t const room = self->room;
  uint64_t const beyond = UINT64_C (1) << size;
  uint64_t const lfs = find_in_64 (p, '\n') & (beyond - 1);
  idx_t const first_lf = (unsigned) __builtin_ctzll (lfs | beyond);
  idx_t const last_lf = 63 ^ (unsigned) __builtin_clzll (lfs | 1);
  int64_t const due = ones_if (first_lf + 1 - self->eol_size > room);

  /* MOVED counts the last columns of the line that the text must give up: 1,
     or 2 or 3 if an escape starts in the first of those.  It matters only if a
     break is due, and then ROOM is less than a step.  */
  uint64_t const starts
      = find_in_64 (p - 4, self->introducer) >> ((room + 1) & 63);
  idx_t const moved = 3 - (idx_t) (unsigned) __builtin_ctzll (starts | 4);
  idx_t const cut = (idx_t) ((room - moved) & due);
  copy_64 (self->out, p);
  memcpy (self->out + cut, self->soft_break, sizeof self->soft_break);
  self->out += (1 + self->eol_size) & due;
  copy_64 (self->out + cut, p + cut);
  self->out += size;
  self->next += size;

  /* The line that starts last has the most room.  */
  int64_t const if_no_lf = room - size + ((self->width - moved) & due);
  int64_t const after_lf = self->width - (size - 1 - last_lf);
  self->room = MAX (if_no_lf, after_lf | ones_if (!lfs));
}

/* Copy the rest of the text, up to END.  Its last line goes on in the next
   call, so it must leave a column for the introducer of a soft break.  To that
   end, add bytes that are no line end, and then take them off.  */
static ALWAYS_INLINE void
break_rest (struct breaker *self, char *end)
{
  memset (end, 0, 2);
  end += self->eol_size;
  while (self->next < end)
    break_step (self, MIN (self->step, end - self->next));
  self->out -= self->eol_size;
  self->room += self->eol_size;
}

#endif
