/* What Adobe's Ascii85 adds to base 85: groups of zeros, and delimiters.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/ascii85.h"

enum
{
  /* The most white space that may split a delimiter.  */
  SPACE_MAX = 256,
  /* find_zero_group tests this many groups without a branch, so that compilers
     can vectorize the loop.  */
  STRIDE = 64
};

char const *
find_zero_group (char const *p, char const *end)
{
  for (; end - p >= (idx_t) 4 * STRIDE; p += (idx_t) 4 * STRIDE)
    {
      int zeros = 0;
#pragma GCC unroll 16
      for (idx_t i = 0; i < STRIDE; i++)
        zeros += is_zero_group (p + 4 * i);
      if (zeros)
        break;
    }
  for (; end - p >= 4; p += 4)
    if (is_zero_group (p))
      return p;
  return end;
}

enum state
{
  BEFORE, /* Nothing but skipped bytes has come.  */
  BARE,   /* In data that did not start with <~.  */
  OPENED, /* In data after <~, so ~> must come.  */
  CLOSED  /* After ~>.  */
};

struct delimiters
{
  struct stage stage;
  struct stage *decoder;
  bool ignores_garbage;
  enum state state;
};

/* If the two bytes of DELIMITER come next, perhaps with white space between
   them, return the size of all that.  Otherwise return 0 or UNDECIDED.  */
static idx_t
delimiter_next (struct piece const *in, char const *delimiter)
{
  if (*in->next != delimiter[0])
    return 0;
  char const *p
      = skip_spaces (in->next + 1, within (in->next, in->end, SPACE_MAX));
  if (p == in->end)
    return in->last ? 0 : UNDECIDED;
  return *p == delimiter[1] ? p + 1 - in->next : 0;
}

/* Is BYTE one that --ignore-garbage drops outside the delimiters?  A ~ is not,
   as long as it could start the closing one.  */
static bool
is_garbage (struct delimiters const *self, char byte)
{
  bool const is_data = ('!' <= byte && byte <= 'u') || byte == ZEROS_SYMBOL;
  return !is_data && (byte != '~' || self->state == CLOSED);
}

/* Skip what may stand outside the delimiters.  Return whether more follows. */
static bool
skip_outside (struct delimiters *self, struct piece *in)
{
  char const *p = in->next;
  while (
      p < in->end
      && (c_isspace (*p) || (self->ignores_garbage && is_garbage (self, *p))))
    p++;
  piece_skip (in, self->stage.stream, p);
  return p < in->end;
}

static enum step
take_outside (struct delimiters *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  if (!skip_outside (self, in))
    return STEP_DONE;
  if (self->state == CLOSED)
    return step_refuse (stream, FAULT_TRAILING_TEXT, "'~>'");

  idx_t size = delimiter_next (in, "<~");
  if (size == UNDECIDED)
    return STEP_WAIT;
  piece_skip (in, stream, in->next + size);
  self->state = size ? OPENED : BARE;
  return STEP_DONE;
}

static enum step
take_inside (struct delimiters *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  idx_t size = delimiter_next (in, "~>");
  if (size == UNDECIDED)
    return STEP_WAIT;
  if (size == 0)
    return done_if (piece_feed (in, stream,
                                find_byte (in->next + 1, in->end, '~'),
                                self->decoder, false));
  if (!stage_feed (self->decoder, "", 0, true))
    return STEP_REFUSED;
  piece_skip (in, stream, in->next + size);
  self->state = CLOSED;
  return STEP_DONE;
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct delimiters *self = (struct delimiters *) stage;
  if (piece_is_empty (in))
    return STEP_WAIT;
  return self->state == BARE || self->state == OPENED
             ? take_inside (self, in)
             : take_outside (self, in);
}

static bool
finish (struct stage *stage)
{
  struct delimiters *self = (struct delimiters *) stage;
  if (self->state == OPENED)
    return stream_refuse (stage->stream, FAULT_NO_DELIMITER, NULL);
  self->state = BEFORE;
  return stage_feed (self->decoder, "", 0, true);
}

struct stage *
delimiters_new (struct stream *stream, int mode, struct stage *decoder)
{
  struct delimiters *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->decoder = decoder;
  self->ignores_garbage = mode & ALLOW_GARBAGE;
  return &self->stage;
}
