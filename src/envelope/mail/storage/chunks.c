/* Keep the size lines of a chunked HTTP body from being read as data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/storage/storage.h"

#include <stddef.h>
#include <stdint.h>

#include "envelope/payload/choice.h"

enum state
{
  UNKNOWN, /* The start of the input has not been judged yet.  */
  PLAIN,   /* The input is not a chunked response.  */
  IN_CHUNKS
};

struct chunk_guard
{
  struct stage stage;
  struct payloads const *payloads;
  struct stage *reader;
  struct preamble_reader preamble;
  enum state state;
  int64_t size_lines; /* How many have been seen.  */
  bool warned;
};

/* Find out whether the input is a chunked response, without using any of
   it.  */
static enum step
read_head (struct chunk_guard *self, struct piece *in)
{
  struct span const text = { in->next, in->end };
  if (!in->last && span_may_start (text, HTTP_VERSION))
    return STEP_WAIT;
  struct preamble const preamble
      = span_starts (text, HTTP_VERSION)
            ? preamble_read (&self->preamble, text, in->last)
            : (struct preamble){ .in_chunks = false };
  if (preamble.size == UNDECIDED)
    return STEP_WAIT;
  self->state = preamble.in_chunks ? IN_CHUNKS : PLAIN;
  return STEP_DONE;
}

/* Report a size line other than the first, which comes before the body and is
   harmless.  Inside a payload it is damage.  Elsewhere it may split the start
   of a payload and so hide it, which gets one warning.  */
static void
report_size_line (struct chunk_guard *self)
{
  struct stream *stream = self->stage.stream;
  if (self->payloads->open)
    stream_damage (stream, fault_at (FAULT_CHUNKED, stream->place));
  else if (!self->warned)
    stream_warn (stream, fault_at (FAULT_CHUNKED, stream->place));
  self->warned = true;
}

/* Feed the reader, and report the size lines on the way.  Any line that looks
   like one is taken for one.  Counting bytes would not do, because the sizes
   are wrong if the line ends of the file have been converted.  */
static enum step
take_chunks (struct chunk_guard *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  for (char const *lf = in->next;
       (lf = find_byte (lf, in->end, '\n')) < in->end; lf++)
    {
      int64_t const size
          = http_chunk_size ((struct span){ lf + 1, in->end }, in->last);
      if (size == 0)
        continue;
      if (!piece_feed (in, stream, lf + 1 - final_eol (in->next, lf + 1),
                       self->reader, false))
        return STEP_REFUSED;
      if (size == UNDECIDED)
        return STEP_WAIT;
      if (self->size_lines++ > 0)
        report_size_line (self);
      if (!piece_feed (in, stream, lf + 1, self->reader, false))
        return STEP_REFUSED;
    }
  return wait_if (piece_feed (
      in, stream, in->last ? in->end : before_possible_eol (in->next, in->end),
      self->reader, in->last));
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct chunk_guard *self = (struct chunk_guard *) stage;
  return self->state == UNKNOWN ? read_head (self, in)
         : self->state == IN_CHUNKS
             ? take_chunks (self, in)
             : wait_if (piece_feed (in, stage->stream, in->end, self->reader,
                                    in->last));
}

struct stage *
chunk_checked_reader_new (struct stream *stream, struct reading const *reading)
{
  struct stage *reader = reading->envelope->reader_new (stream, reading);
  if (!reading->envelope->starts || reading->lines)
    return reader;
  struct chunk_guard *self
      = stepping_stage_new (stream, sizeof *self, take_next, NULL);
  self->payloads = reading->payloads;
  self->reader = reader;
  return &self->stage;
}
