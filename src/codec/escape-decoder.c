/* Decode quoted-printable.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/escape.h"

#include "codec/spelling.h"
#include "minmax.h"
#include "stream/text.h"

enum
{
  /* A longer run of blanks is data even at the end of a line, so that the
     memory to hold one is bounded.  */
  BLANKS_MAX = 4096
};

struct escape_decoder
{
  struct stage stage;
  struct sink *out;
  struct lookup lookup;
  struct wrap wrap;
  bool strict;
  bool tolerant;        /* A malformed escape is data.  */
  bool blanks_are_data; /* Inside a run of blanks that is known to be.  */
  struct piece in;
};

static enum step
refuse (struct escape_decoder *self, enum fault_kind kind)
{
  stream_refuse_text (self->stage.stream, kind,
                      encodings[QUOTED_PRINTABLE].name, self->in.next,
                      self->in.end - self->in.next);
  return STEP_REFUSED;
}

static void
skip (struct escape_decoder *self, idx_t size)
{
  for (; size > 0; size--)
    stream_step (self->stage.stream, *self->in.next++);
}

/* The characters that the line can still take.  */
static int64_t
line_room (struct escape_decoder const *self)
{
  return self->wrap.width - (self->stage.stream->place.column - 1);
}

/* Write BYTE, which is spelled by the next SIZE characters.  */
static enum step
put (struct escape_decoder *self, char byte, int size)
{
  if (size > line_room (self))
    {
      skip (self, (idx_t) line_room (self));
      return refuse (self, FAULT_LONG_LINE);
    }
  sink_put (self->out, byte);
  skip (self, size);
  return STEP_DONE;
}

/* If a line or the input ends after the blanks at P, return their number.
   Otherwise return a larger number than BLANKS_MAX, or UNDECIDED.  */
static idx_t
final_blanks_at (struct escape_decoder const *self, char const *p)
{
  char const *after
      = skip_blanks (p, within (p, self->in.end, BLANKS_MAX + 1));
  if (after - p > BLANKS_MAX)
    return after - p;
  int eol = eol_at (after, self->in.end, self->in.last);
  if (eol == UNDECIDED)
    return UNDECIDED;
  return eol || after == self->in.end ? after - p : BLANKS_MAX + 1;
}

/* Take the CR or LF that comes next, and write it if it is a HARD break.  */
static enum step
take_eol (struct escape_decoder *self, bool hard)
{
  int size = eol_at (self->in.next, self->in.end, self->in.last);
  if (size == UNDECIDED)
    return STEP_WAIT;
  if (self->strict && size != self->wrap.eol_size)
    return refuse (self, size ? FAULT_LINE_END : FAULT_UNESCAPED);
  for (int i = 0; i < MAX (size, 1); i++)
    {
      if (hard)
        sink_put (self->out, *self->in.next);
      skip (self, 1);
    }
  return STEP_DONE;
}

static enum step
take_blank (struct escape_decoder *self)
{
  if (!self->blanks_are_data)
    {
      idx_t blanks = final_blanks_at (self, self->in.next);
      if (blanks == UNDECIDED)
        return STEP_WAIT;
      if (blanks <= BLANKS_MAX)
        {
          if (self->strict)
            return refuse (self, FAULT_UNESCAPED);
          skip (self, blanks);
          return STEP_DONE;
        }
      self->blanks_are_data = true;
    }
  return put (self, *self->in.next, 1);
}

static enum step
take_soft_break (struct escape_decoder *self, idx_t blanks)
{
  if (line_room (self) < 1)
    return refuse (self, FAULT_LONG_LINE);
  skip (self, 1);
  if (blanks && self->strict)
    return refuse (self, FAULT_UNESCAPED);
  skip (self, blanks);
  return self->in.next == self->in.end ? STEP_DONE : take_eol (self, false);
}

static enum step
take_escape (struct escape_decoder *self)
{
  char const *p = self->in.next;
  char byte;
  int found = hex_pair_at (p + 1, self->in.end, self->in.last, &byte);
  if (found == UNDECIDED)
    return STEP_WAIT;
  if (found && self->strict && (c_islower (p[1]) || c_islower (p[2])))
    {
      skip (self, c_islower (p[1]) ? 1 : 2);
      return refuse (self, FAULT_CASE);
    }
  if (found)
    return put (self, byte, 3);

  idx_t blanks = final_blanks_at (self, p + 1);
  if (blanks == UNDECIDED)
    return STEP_WAIT;
  if (blanks <= BLANKS_MAX)
    return take_soft_break (self, blanks);
  return self->tolerant ? put (self, '=', 1) : refuse (self, FAULT_ESCAPE);
}

static enum step
take_next (struct escape_decoder *self)
{
  struct stream *stream = self->stage.stream;
  char const byte = *self->in.next;
  if (c_isblank (byte))
    return take_blank (self);

  self->blanks_are_data = false;
  if (byte == '=')
    return take_escape (self);
  if (byte == '\n' || byte == '\r')
    return take_eol (self, true);
  /* The message names a whole character.  */
  if (self->strict && !c_isascii (byte)
      && spelling_at (self->in.next, self->in.end, self->in.last).size
             == UNDECIDED)
    return STEP_WAIT;
  if (!quoted_is_plain (byte))
    return self->strict ? refuse (self, FAULT_UNESCAPED) : put (self, byte, 1);
  if (line_room (self) < 1)
    return refuse (self, FAULT_LONG_LINE);

  idx_t size = quoted_copy_plain (
      &self->lookup, stream->kernel, self->in.next,
      (idx_t) MIN (self->in.end - self->in.next, line_room (self)), self->out);
  self->in.next += size;
  stream->place.column += size;
  return STEP_DONE;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct escape_decoder *self = (struct escape_decoder *) stage;
  self->in = (struct piece){ text, end, last };

  enum step step = STEP_DONE;
  while (step == STEP_DONE && self->in.next < end)
    step = take_next (self);
  if (last)
    self->blanks_are_data = false;
  return step == STEP_REFUSED ? REFUSED : self->in.next - text;
}

struct stage *
escape_decoder_new (struct stream *stream, struct format const *format,
                    int mode, struct sink *out)
{
  struct escape_decoder *self = stage_new (stream, sizeof *self, scan);
  self->out = out;
  self->wrap = format_wrap (format);
  self->strict = mode & MODE_STRICT;
  self->tolerant = mode & (ALLOW_PASTED | ALLOW_GARBAGE);
  quoted_lookup_init (&self->lookup, stream->kernel);
  return &self->stage;
}
