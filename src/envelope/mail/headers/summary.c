/* A message's summary: the headers that --fields can show.  Each is decoded
   when it is first needed, so one that is not shown causes no warning.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/headers/summary.h"

#include <stddef.h>

#include "envelope/envelope.h"
#include "envelope/mail/headers/encoded-words.h"
#include "stream/collector.h"

enum
{
  /* A value is cut at HEADER_MAX bytes only after the white space around it
     has been trimmed, so more than that must be kept.  */
  KEPT_MAX = 2 * HEADER_MAX
};

static char const *const names[SUMMARY_HEADER_COUNT] = {
  [SUMMARY_DATE] = "Date",
  [SUMMARY_FROM] = "From",
  [SUMMARY_TO] = "To",
  [SUMMARY_SUBJECT] = "Subject",
  [SUMMARY_MESSAGE_ID] = "Message-ID",
};

enum state
{
  ABSENT,
  RAW,
  DECODED
};

struct summary
{
  struct stream *stream;
  struct buffer *headers[SUMMARY_HEADER_COUNT];
  enum state states[SUMMARY_HEADER_COUNT];

  struct stage *words;      /* Decodes encoded words.  */
  struct collector decoded; /* Collects the output of WORDS.  */
};

struct summary *
summary_new (struct stream *stream)
{
  struct summary *self = stream_alloc (stream, sizeof *self);
  self->stream = stream;
  for (int id = 0; id < SUMMARY_HEADER_COUNT; id++)
    self->headers[id] = stream_buffer (stream);
  collector_init (&self->decoded, stream, stream_buffer (stream));
  self->words = words_new (stream, TEXT_HEADER, &self->decoded.sink);
  return self;
}

void
summary_clear (struct summary *self)
{
  for (int id = 0; id < SUMMARY_HEADER_COUNT; id++)
    {
      self->headers[id]->size = 0;
      self->states[id] = ABSENT;
    }
}

struct buffer *
summary_header (struct summary *self, struct span name)
{
  for (int id = 0; id < SUMMARY_HEADER_COUNT; id++)
    if (self->states[id] == ABSENT && span_is_caseless (name, names[id]))
      {
        self->states[id] = RAW;
        return self->headers[id];
      }
  return NULL;
}

void
summary_append (struct buffer *header, struct span text)
{
  buffer_append (header, text.start,
                 within (text.start, text.end, KEPT_MAX - header->size)
                     - text.start);
}

struct span
summary_text (struct summary *self, enum summary_header id)
{
  struct buffer *header = self->headers[id];
  if (self->states[id] != RAW)
    return buffer_span (header);

  struct span text = span_trim (buffer_span (header));
  if (span_size (text) > HEADER_MAX || header->size >= KEPT_MAX - 1)
    stream_warn (self->stream, (struct fault){ .kind = FAULT_SUMMARY_TRUNCATED,
                                               .subject = names[id] });
  text.end = within (text.start, text.end, HEADER_MAX);
  collector_convert (&self->decoded, self->words, text, header);
  self->states[id] = DECODED;
  return buffer_span (header);
}
