/* Choose among the payloads of an input, or list them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload.h"

#include <inttypes.h>
#include <stdio.h>

#include "unistr.h"

static void
count_and_drop (struct sink *sink)
{
  ((struct payloads *) sink)->size += sink->next - sink->start;
  sink->next = sink->start;
}

struct payloads *
payloads_new (struct stream *stream, bool list, char const *select,
              struct sink *out)
{
  struct payloads *self = stream_alloc (stream, sizeof *self);
  self->stream = stream;
  self->out = out;
  self->sink = list ? &self->counter : out;
  self->list = list;
  self->select = select;
  if (list)
    sink_init (&self->counter, stream, 1, count_and_drop);
  return self;
}

/* Digits always mean a number.  A stream cannot know whether that number is
   yet to come, and a sender must not win the choice by naming a file "2".  */
static bool
is_selected (struct payloads const *self)
{
  char const *which = self->select;
  if (!which[strspn (which, "0123456789")])
    return strtoimax (which, NULL, 10) == self->count;
  return span_is (self->current.label, which)
         || span_equal (self->current.name, span_of (which));
}

enum verdict
payload_begin (struct payloads *self, struct payload payload, char const *noun)
{
  self->current = payload;
  self->count++;
  if (self->list)
    return payload.undecodable ? PAYLOAD_SKIP : PAYLOAD_DECODE;
  if (self->select ? self->found || !is_selected (self) : !payload.obvious)
    return PAYLOAD_SKIP;
  if (self->found)
    {
      stream_refuse (self->stream, FAULT_SECOND_PAYLOAD, noun);
      return PAYLOAD_REFUSED;
    }
  self->found = true;
  return PAYLOAD_DECODE;
}

/* Could C add a row or a column, drive a terminal or reorder the text?  */
static bool
is_control (ucs4_t c)
{
  return c < 0x20 || (0x7f <= c && c < 0xa0) || (0x2028 <= c && c <= 0x202e)
         || (0x2066 <= c && c <= 0x2069);
}

static void
put_escape (struct sink *out, uint8_t byte)
{
  char escape[sizeof "\\xff"];
  snprintf (escape, sizeof escape, "\\x%02x", (unsigned) byte);
  sink_puts (out, byte == '\t'   ? "\\t"
                  : byte == '\n' ? "\\n"
                  : byte == '\r' ? "\\r"
                  : byte == '\\' ? "\\\\"
                                 : escape);
}

/* Write a tab and TEXT, as printable UTF-8.  */
static void
put_column (struct sink *out, struct span text)
{
  sink_put (out, '\t');
  for (char const *p = text.start; p < text.end;)
    {
      ucs4_t c;
      int size = u8_mbtoucr (&c, (uint8_t const *) p, text.end - p);
      if (size <= 0 || is_control (c) || c == '\\')
        put_escape (out, *p++);
      else
        {
          sink_write (out, p, size);
          p += size;
        }
    }
}

static void
put_number (struct sink *out, int64_t number)
{
  char *digits = sink_reserve (out);
  out->next = digits + snprintf (digits, SINK_ROOM, "%" PRId64, number);
}

void
payload_end (struct payloads *self)
{
  if (!self->list)
    return;
  count_and_drop (&self->counter);
  put_number (self->out, self->count);
  sink_put (self->out, '\t');
  if (self->current.undecodable)
    sink_put (self->out, '-');
  else
    put_number (self->out, self->size);
  put_column (self->out, self->current.label);
  put_column (self->out, self->current.name);
  sink_put (self->out, '\n');
  self->size = 0;
}

bool
payloads_finish (struct payloads *self, char const *noun)
{
  bool found = self->list ? self->count > 0 : self->found;
  enum fault_kind kind = self->count == 0 ? FAULT_NO_PAYLOAD
                         : self->select   ? FAULT_NO_MATCH
                                          : FAULT_NO_ATTACHMENT;
  self->found = false;
  self->count = 0;
  return found || stream_refuse (self->stream, kind, noun);
}
