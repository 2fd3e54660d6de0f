/* Decode quoted-printable and percent-encoding.

   The kernel decodes plain bytes and well-formed escapes in bulk.  It stops at
   anything else, such as a malformed escape or a blank at the end of a line,
   so every fault is found here.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/escapes/escapes.h"

#include <stdint.h>
#include <string.h>

#include "codec/records/line-batch.h"
#include "codec/symbols/character.h"
#include "minmax.h"
#include "stream/text.h"

enum
{
  /* Quoted-printable drops the blanks at the end of a line, so blanks must be
     held until it is known what follows them.  To bound that memory, more than
     this many in a row are data even at the end of a line.  */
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
  bool blanks_are_data; /* The current blanks are known not to be dropped.  */

  /* For unescape_strictly.  PLAIN maps each byte that needs no escape to
     itself, so that the kernel's 'translate' copies such bytes.  DIGITS maps
     each hexadecimal digit in the expected case to its value, and any other
     byte to -1.  */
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
    stream_advance_byte (self->stage.stream, *in->next++);
}

/* Return how many more characters fit in the line.  Only --strict sets a
   limit.  */
static int64_t
line_room (struct escape_decoder const *self)
{
  return self->escapes.wrap.width - (self->stage.stream->place.column - 1);
}

/* Write BYTE, and consume the SIZE characters of input that stand for it.  */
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

/* Count the blanks at P, if they are to be dropped because a line or the input
   ends after them.  If they are data, return a number above BLANKS_MAX.
   Return UNDECIDED if more input is needed.  */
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

/* Take the line end or lone CR that comes next.  Copy it to the output if it
   is a HARD break, rather than the end of a soft one.  */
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

/* Take the = that comes next, the BLANKS after it, and any line end.  */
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

/* Like a kernel's 'unescape', but for --strict: stop at anything except plain
   bytes and escapes in the expected case.  */
static struct unescaped
unescape_strictly (struct escape_decoder const *self, char const *in,
                   idx_t size, char *out)
{
  uint8_t const *p = (uint8_t const *) in;
  struct unescaped done = { 0 };
  while (done.used < size)
    if (p[done.used] != self->escapes.introducer)
      {
        idx_t copied = self->stage.stream->kernel->translate (
            &self->plain, p + done.used, size - done.used,
            (uint8_t *) out + done.written);
        if (copied == 0)
          break;
        done.used += copied;
        done.written += copied;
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

/* Decode in bulk as much as needs no special care, and return whether there
   was any.  The next byte must not be a blank of quoted-printable.  Blanks at
   the end of that text are left to take_blank, since they may end a line.  */
static bool
take_bulk (struct escape_decoder *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  char const *start = in->next;
  char *out = sink_reserve (self->out);
  /* A kernel looks 2 bytes past each block, and is slow on what is left after
     the last.  So give it whole blocks and 2 bytes.  */
  idx_t const size = MIN (in->end - start, SINK_ROOM - 64 + 2);

  struct unescaped done
      = self->strict
            ? unescape_strictly (self, start,
                                 (idx_t) MIN (size, line_room (self)), out)
            : stream->kernel->unescape (&self->escapes, start, size, out);
  while (self->escapes.lines && done.used > 0
         && c_isblank (start[done.used - 1]))
    done.used--, done.written--;

  self->out->next += done.written;
  in->next += done.used;
  stream_advance_lines (stream, start, done.used, done.lines);
  return done.used > 0;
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
  if (take_bulk (self, in))
    return STEP_DONE;
  if (byte == self->escapes.introducer)
    return take_escape (self, in);
  if (!self->strict)
    return put (self, in, byte, 1);

  if (byte == '\n' || byte == '\r')
    return lines ? take_eol (self, in, true) : take_final_eol (self, in);
  /* take_bulk leaves a plain byte only if the line is full.  */
  if (byte_set_has (&self->escapes.plain, byte))
    return refuse (self, in, FAULT_LONG_LINE);
  /* Wait for the rest of a UTF-8 character, so that the message can name
     it.  */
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

/* Percent-decoding copies line ends like any other byte, so many records can
   be decoded in one call of the kernel.  */
static char const *
take_records (struct stage *stage, struct record_ends const *ends,
              char const *p, char const *end)
{
  struct escape_decoder *self = (struct escape_decoder *) stage;
  for (char const *stop;
       (stop = end_of_lf_lines (ends, p, end, LINES_WINDOW)) > p;)
    {
      struct unescaped const done = stage->stream->kernel->unescape (
          &self->escapes, p, stop - p, sink_reserve (self->out));
      /* The kernel stopped at a malformed escape.  Discard this result, and
         decode only the lines before that one.  */
      if (p + done.used < stop)
        {
          end = p + done.used;
          continue;
        }
      self->out->next += done.written;
      stage->stream->place.line += done.lines;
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
  escapes_init (&self->escapes, format, stream_scratch (stream, DERIVED_SIZE));
  if (!self->strict && !self->escapes.lines)
    self->stage.take_records = take_records;
  if (self->strict)
    {
      /* A lookup table cannot hold control characters, so tabs are left to
         take_blank.  */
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
