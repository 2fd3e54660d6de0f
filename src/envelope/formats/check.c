/* Check that a payload ends as its format does.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/formats/check.h"

#include <stddef.h>
#include <string.h>

#include "minmax.h"

static void
borrow_room (struct check *self)
{
  self->sink.start = self->sink.next = self->out->next;
  self->sink.limit = self->out->limit;
}

/* Take note of what the decoder has written since borrow_room, and make it
   part of OUT.  */
static void
hand_on (struct check *self)
{
  struct span const bytes = { self->sink.start, self->sink.next };
  idx_t const size = span_size (bytes);
  if (size == 0)
    return;

  idx_t const kept = MIN (size, (idx_t) sizeof self->tail);
  if (self->size < SIGNATURE_MAX)
    memcpy (self->head + self->size, bytes.start,
            MIN (size, SIGNATURE_MAX - self->size));
  memmove (self->tail, self->tail + kept, sizeof self->tail - kept);
  memcpy (self->tail + sizeof self->tail - kept, bytes.end - kept, kept);
  svg_read (&self->svg, bytes);
  self->size += size;
  self->out->next = self->sink.next;
}

static void
drain (struct sink *sink)
{
  struct check *self
      = (void *) ((char *) sink - offsetof (struct check, sink));
  hand_on (self);
  sink_reserve (self->out);
  borrow_room (self);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct check *self = (struct check *) stage;
  struct stream *stream = stage->stream;
  borrow_room (self);
  stream->deferred_warnings = self->warnings;
  bool const fed = stage_feed (self->decoder, text, end - text, last);
  stream->deferred_warnings = NULL;
  hand_on (self);

  struct fault const *warning = (void *) self->warnings->data;
  for (; self->warnings->size > 0; self->warnings->size -= sizeof *warning)
    stream_warn (stream, *warning++);
  return fed ? end - text : REFUSED;
}

struct check *
check_new (struct stream *stream)
{
  struct check *self = stage_new (stream, sizeof *self, scan);
  self->sink.drain = drain;
  self->warnings = stream_buffer (stream);
  return self;
}

struct stage *
check_begin (struct check *self, struct stage *decoder, struct sink *out)
{
  self->decoder = decoder;
  self->out = out;
  self->size = 0;
  memset (self->head, 0, sizeof self->head);
  memset (self->tail, 0, sizeof self->tail);
  self->svg = (struct svg){ .progress = SVG_PROLOG };
  return &self->stage;
}

static bool
ends_with (struct check const *self, struct magic trailer)
{
  char const *const last = self->tail + sizeof self->tail - trailer.size;
  for (int stray = 0; stray <= STRAY_MAX; stray++)
    if (memcmp (last - stray, trailer.bytes, trailer.size) == 0)
      return true;
  return false;
}

/* Is the payload as long as its RIFF or WOFF header says?  Either header has
   the length within its first 12 bytes.  */
static bool
has_stated_length (struct check const *self, enum ending ending)
{
  int64_t length = 0;
  for (int i = 0; i < 4; i++)
    length = length << 8
             | (uint8_t) self->head[ending == ENDING_RIFF ? 7 - i : 8 + i];
  length += ending == ENDING_RIFF ? 8 : 0;
  return length <= self->size && self->size <= length + STRAY_MAX
         && self->size >= 12;
}

static struct file_format const *
format_of (struct check const *self)
{
  return svg_is_known (&self->svg)
             ? &svg_format
             : file_format_of ((struct span){
                 self->head, self->head + MIN (self->size, SIGNATURE_MAX) });
}

static bool
is_whole (struct check const *self, struct file_format const *format)
{
  return format->ending == ENDING_SVG ? self->svg.progress == SVG_CLOSED
         : format->ending == ENDING_TRAILER
             ? ends_with (self, format->trailer)
             : has_stated_length (self, format->ending);
}

struct fault
check_uri_end (struct check const *self, enum uri_ending ending,
               struct fault doubt)
{
  struct file_format const *format = format_of (self);
  if (!format || !format->ending)
    return doubt;

  /* Padding proves that the URI was not cut.  If the file is incomplete even
     so, it was encoded that way, as a common placeholder GIF is.  */
  struct fault warning = doubt;
  warning.kind = ending == URI_ENDS_IN_PADDING || is_whole (self, format)
                     ? FAULT_NONE
                 : ending == URI_ENDS_AT_FRAGMENT ? FAULT_URI_FRAGMENT
                                                  : FAULT_URI_FORMAT;
  warning.character = ending == URI_ENDS_AT_FRAGMENT ? '#' : 0;
  warning.subject = format->name;
  return warning;
}

/* A sequence starts with its tag.  A length of 128 or more follows as 0x80
   plus a count, and then that many bytes, big-endian.  A shorter length is
   checked only in a key, since much other data would seem to have one.  */
bool
check_finds_short_der (struct check const *self, bool is_key)
{
  enum
  {
    SEQUENCE_TAG = 0x30
  };
  uint8_t const *head = (uint8_t const *) self->head;
  int const count = head[1] - 0x80;
  if (head[0] == SEQUENCE_TAG && count < 0 && is_key)
    return self->size < 2 + head[1];
  if (head[0] != SEQUENCE_TAG || count < 1 || count > 4)
    return false;

  int64_t length = 0;
  for (int i = 0; i < count; i++)
    length = length << 8 | head[2 + i];
  return self->size < 2 + count + length;
}
