/* Check that a payload ends as its format does.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/formats/check.h"

#include <string.h>

#include "minmax.h"

static void
drain (struct sink *sink)
{
  struct check *self = (struct check *) sink;
  idx_t const size = sink->next - sink->start;
  idx_t const kept = MIN (size, (idx_t) sizeof self->tail);
  if (self->size < SIGNATURE_MAX)
    memcpy (self->head + self->size, sink->start,
            MIN (size, SIGNATURE_MAX - self->size));
  memmove (self->tail, self->tail + kept, sizeof self->tail - kept);
  memcpy (self->tail + sizeof self->tail - kept, sink->next - kept, kept);
  svg_read (&self->svg, (struct span){ sink->start, sink->next });
  self->size += size;

  if (self->out)
    sink_write (self->out, sink->start, size);
  sink->next = sink->start;
}

void
check_init (struct check *self, struct stream *stream)
{
  sink_init (&self->sink, stream, SINK_ROOM / 2, drain);
}

void
check_begin (struct check *self, struct sink *out)
{
  *self = (struct check){ .sink = self->sink, .out = out };
}

void
check_flush (struct check *self)
{
  drain (&self->sink);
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

struct file_format const *
check_end (struct check *self, bool *whole)
{
  check_flush (self);
  struct file_format const *format
      = svg_is_known (&self->svg)
            ? &svg_format
            : file_format_of ((struct span){
                self->head, self->head + MIN (self->size, SIGNATURE_MAX) });
  if (!format || !format->ending)
    return NULL;

  *whole = format->ending == ENDING_SVG ? self->svg.progress == SVG_CLOSED
           : format->ending == ENDING_TRAILER
               ? ends_with (self, format->trailer)
               : has_stated_length (self, format->ending);
  return format;
}
