/* Decode quoted-printable and percent-encoding.

   The kernel takes all that is regular.  The rest, and so every fault, comes
   through here.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/escapes/escapes.h"

#include "codec/records/line-batch.h"
#include "codec/symbols/character.h"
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
  struct format format;
  struct escapes escapes;
  bool strict;
  bool tolerant;        /* A malformed escape is data.  */
  bool blanks_are_data; /* Inside a run of blanks that is known to be.  */

  /* If strict: the plain bytes as their own values, and the values of the
     digits in the right case, with -1 for other bytes.  */
  struct lookup plain;
  int8_t digits[256];
};

static enum step
refuse (struct escape_decoder *self, struct piece *in, enum fault_kind kind)
{
  stream_refuse_text (self->stage.stream, kind, self->format.encoding->name,
                      in->next, in->end - in->next);
  return STEP_REFUSED;
}

static void
skip (struct escape_decoder *self, struct piece *in, idx_t size)
{
  for (; size > 0; size--)
    stream_step (self->stage.stream, *in->next++);
}

/* The characters that the line can still take.  */
static int64_t
line_room (struct escape_decoder const *self)
{
  return self->escapes.wrap.width - (self->stage.stream->place.column - 1);
}

/* Write BYTE, which is spelled by the next SIZE characters.  */
static enum step
put (struct escape_decoder *self, struct piece *in, char byte, int size)
{
  if (size > line_room (self))
    {
      skip (self, in, (idx_t) line_room (self));
      return refuse (self, in, FAULT_LONG_LINE);
    }
  sink_put (self->out, byte);
  skip (self, in, size);
  return STEP_DONE;
}

/* If a line or the input ends after the blanks at P, return their number.
   Otherwise return a larger number than BLANKS_MAX, or UNDECIDED.  */
static idx_t
final_blanks_at (struct piece const *in, char const *p)
{
  char const *after = skip_blanks (p, within (p, in->end, BLANKS_MAX + 1));
  if (after - p > BLANKS_MAX)
    return after - p;
  int eol = eol_at (after, in->end, in->last);
  if (eol == UNDECIDED)
    return UNDECIDED;
  return eol || after == in->end ? after - p : BLANKS_MAX + 1;
}

/* Take the CR or LF that comes next, and write it if it is a HARD break.  */
static enum step
take_eol (struct escape_decoder *self, struct piece *in, bool hard)
{
  int size = eol_at (in->next, in->end, in->last);
  if (size == UNDECIDED)
    return STEP_WAIT;
  if (self->strict && size != self->escapes.wrap.eol_size)
    return refuse (self, in, size ? FAULT_LINE_END : FAULT_UNESCAPED);
  for (int i = 0; i < MAX (size, 1); i++)
    {
      if (hard)
        sink_put (self->out, *in->next);
      skip (self, in, 1);
    }
  return STEP_DONE;
}

static enum step
take_blank (struct escape_decoder *self, struct piece *in)
{
  if (!self->blanks_are_data)
    {
      idx_t blanks = final_blanks_at (in, in->next);
      if (blanks == UNDECIDED)
        return STEP_WAIT;
      if (blanks <= BLANKS_MAX)
        {
          if (self->strict)
            return refuse (self, in, FAULT_UNESCAPED);
          skip (self, in, blanks);
          return STEP_DONE;
        }
      self->blanks_are_data = true;
    }
  return put (self, in, *in->next, 1);
}

static enum step
take_soft_break (struct escape_decoder *self, struct piece *in, idx_t blanks)
{
  if (line_room (self) < 1)
    return refuse (self, in, FAULT_LONG_LINE);
  skip (self, in, 1);
  if (blanks && self->strict)
    return refuse (self, in, FAULT_UNESCAPED);
  skip (self, in, blanks);
  return in->next == in->end ? STEP_DONE : take_eol (self, in, false);
}

static bool
has_other_case (struct escape_decoder const *self, char digit)
{
  return self->format.lower ? c_isupper (digit) : c_islower (digit);
}

static enum step
take_escape (struct escape_decoder *self, struct piece *in)
{
  char const *p = in->next;
  char byte;
  int found = hex_pair_at (p + 1, in->end, in->last, &byte);
  if (found == UNDECIDED)
    return STEP_WAIT;
  if (found && self->strict
      && (has_other_case (self, p[1]) || has_other_case (self, p[2])))
    {
      skip (self, in, has_other_case (self, p[1]) ? 1 : 2);
      return refuse (self, in, FAULT_CASE);
    }
  if (found)
    return put (self, in, byte, 3);

  if (self->escapes.lines)
    {
      idx_t blanks = final_blanks_at (in, p + 1);
      if (blanks == UNDECIDED)
        return STEP_WAIT;
      if (blanks <= BLANKS_MAX)
        return take_soft_break (self, in, blanks);
    }
  return self->tolerant ? put (self, in, *p, 1)
                        : refuse (self, in, FAULT_ESCAPE);
}

/* Strict percent-encoding may have a line end at its very end.  */
static enum step
take_final_eol (struct escape_decoder *self, struct piece *in)
{
  int size = eol_at (in->next, in->end, in->last);
  if (size == UNDECIDED || (in->next + size == in->end && !in->last))
    return STEP_WAIT;
  return in->next + size == in->end ? take_eol (self, in, true)
                                    : refuse (self, in, FAULT_UNESCAPED);
}

/* Like a kernel's 'unescape', for only the plain bytes and the escapes that an
   encoder writes.  */
static struct unescaped
unescape_strictly (struct escape_decoder const *self, char const *in,
                   idx_t size, char *out)
{
  uint8_t const *p = (uint8_t const *) in;
  struct unescaped done = { 0 };
  while (done.used < size)
    if (p[done.used] != self->escapes.introducer)
      {
        idx_t run = self->stage.stream->kernel->translate (
            &self->plain, p + done.used, size - done.used,
            (uint8_t *) out + done.written);
        if (run == 0)
          break;
        done.used += run;
        done.written += run;
      }
    else
      {
        int value = size - done.used < 3
                        ? -1
                        : self->digits[p[done.used + 1]] * 16
                              | self->digits[p[done.used + 2]];
        if (value < 0)
          break;
        out[done.written++] = (char) value;
        done.used += 3;
      }
  return done;
}

/* Take what is regular from the next byte on, which is no blank, and return
   whether there was any.  Blanks at the end are left, since they may end a
   line.  */
static bool
take_run (struct escape_decoder *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  char const *start = in->next;
  char *out = sink_reserve (self->out);
  idx_t const size = MIN (in->end - start, SINK_ROOM);

  struct unescaped run
      = self->strict
            ? unescape_strictly (self, start,
                                 (idx_t) MIN (size, line_room (self)), out)
            : stream->kernel->unescape (&self->escapes, start, size, out);
  while (self->escapes.lines && run.used > 0
         && c_isblank (start[run.used - 1]))
    run.used--, run.written--;

  self->out->next += run.written;
  in->next += run.used;
  stream_advance_lines (stream, start, run.used, run.lines);
  return run.used > 0;
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct escape_decoder *self = (struct escape_decoder *) stage;
  if (piece_is_empty (in))
    return STEP_WAIT;
  char const byte = *in->next;
  bool const lines = self->escapes.lines;
  if (lines && c_isblank (byte))
    return take_blank (self, in);

  self->blanks_are_data = false;
  if (take_run (self, in))
    return STEP_DONE;
  if (byte == self->escapes.introducer)
    return take_escape (self, in);
  if (!self->strict)
    return put (self, in, byte, 1);

  if (byte == '\n' || byte == '\r')
    return lines ? take_eol (self, in, true) : take_final_eol (self, in);
  if (byte_set_has (&self->escapes.plain, byte))
    return refuse (self, in, FAULT_LONG_LINE);
  /* The message names a whole character.  */
  if (!c_isascii (byte)
      && character_at (in->next, in->end, in->last).size == UNDECIDED)
    return STEP_WAIT;
  return refuse (self, in, FAULT_UNESCAPED);
}

static bool
finish (struct stage *stage)
{
  struct escape_decoder *self = (struct escape_decoder *) stage;
  self->blanks_are_data = false;
  return true;
}

/* Where line ends mean nothing, they pass as any other byte does.  */
static char const *
take_lines (struct stage *stage, struct record_ends const *ends, char const *p,
            char const *end)
{
  struct escape_decoder *self = (struct escape_decoder *) stage;
  for (char const *stop;
       (stop = find_alike_end (ends, p, end, LINES_WINDOW)) > p;)
    {
      struct unescaped const run = stage->stream->kernel->unescape (
          &self->escapes, p, stop - p, sink_reserve (self->out));
      /* Go again, up to the line with a malformed escape.  */
      if (p + run.used < stop)
        {
          end = p + run.used;
          continue;
        }
      self->out->next += run.written;
      stage->stream->place.line += run.lines;
      p = stop;
    }
  return p;
}

struct stage *
escape_decoder_new (struct stream *stream, struct format const *format,
                    int mode, struct sink *out)
{
  struct escape_decoder *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->out = out;
  self->format = *format;
  self->strict = mode & MODE_STRICT;
  self->tolerant = mode & (ALLOW_BAD_ESCAPES | ALLOW_GARBAGE);
  escapes_init (&self->escapes, format);
  if (!self->strict && !self->escapes.lines)
    self->stage.take_lines = take_lines;
  if (self->strict)
    {
      for (int byte = 0; byte <= UINT8_MAX; byte++)
        self->plain.value[byte]
            = byte >= ' ' && byte_set_has (&self->escapes.plain, byte)
                  ? byte
                  : VALUE_LIMIT;
      lookup_prepare (&self->plain, stream->kernel);
      memset (self->digits, -1, sizeof self->digits);
      for (int value = 0; value < 16; value++)
        self->digits[(uint8_t) self->escapes.digits[value]] = (int8_t) value;
    }
  else if (stream->kernel->prepare_unescape)
    stream->kernel->prepare_unescape (&self->escapes);
  return &self->stage;
}
