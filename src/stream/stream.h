/* What the stages of one conversion share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_STREAM_H
#define BASENC_STREAM_STREAM_H

#include "kernel/kernel.h"
#include "stream/fault.h"
#include "stream/text.h"

/* Bytes in memory that grows as needed and belongs to a stream.  */
struct buffer
{
  char *data;
  idx_t size;
  idx_t capacity;
  struct buffer *older;
};

enum severity
{
  SEVERITY_WARNING,
  SEVERITY_ERROR
};

struct stream
{
  struct kernel const *kernel;

  /* The place of the first input byte that no stage has dealt with.  A stage
     that decodes moves it over each byte that it does not hand on.  */
  struct place place;

  /* The input is UTF-16, which the stages see as UTF-8.  */
  bool utf16;

  struct fault fault; /* The one that stopped the stream.  */

  /* The first that spoils the current payload, if reading has gone on.  */
  struct fault damage;

  /* Faults that do not stop it are counted, and handed to any listener.  */
  int64_t warnings;
  int64_t errors;
  void (*listener) (struct stream *, struct fault const *, enum severity);

  struct buffer *buffers;
  struct release *releases;
};

void stream_init (struct stream *, struct kernel const *);

/* Free all that was allocated for the stream, its stages included.  */
void stream_free (struct stream *);

/* Have stream_free first call FUNCTION, unless it is null, with OBJECT.  */
void stream_on_free (struct stream *, void (*function) (void *), void *object);

/* Return SIZE zeroed bytes, or an empty buffer, that last as long as the
   stream.  */
void *stream_alloc (struct stream *, idx_t size);
struct buffer *stream_buffer (struct stream *);

/* Likewise, SIZE bytes that start a cache line.  They are not zeroed, so that
   a short run touches few pages.  */
void *stream_scratch (struct stream *, idx_t size);

/* Return room for SIZE more bytes at the end of the buffer.  */
char *buffer_reserve (struct buffer *, idx_t size);
void buffer_append (struct buffer *, void const *data, idx_t size);

static inline struct span
buffer_span (struct buffer const *buffer)
{
  char const *start = buffer->data ? buffer->data : "";
  return (struct span){ start, buffer->data ? start + buffer->size : start };
}

/* Replace the contents of BUFFER with TEXT, which lies elsewhere.  */
static inline void
buffer_assign (struct buffer *buffer, struct span text)
{
  buffer->size = 0;
  buffer_append (buffer, text.start, span_size (text));
}

static inline void
buffer_put (struct buffer *buffer, int byte)
{
  if (buffer->size + 1 >= buffer->capacity)
    buffer_reserve (buffer, 1);
  buffer->data[buffer->size++] = (char) byte;
}

/* Record a fault at the stream's place, and return false.  */
bool stream_refuse (struct stream *, enum fault_kind, char const *subject);

/* Likewise, blaming the character that the SIZE bytes at REST start with.  */
bool stream_refuse_text (struct stream *, enum fault_kind, char const *subject,
                         char const *rest, idx_t size);

/* Likewise, at an earlier PLACE.  */
bool stream_refuse_at (struct stream *, enum fault_kind, char const *subject,
                       struct place place);

/* Return a fault of this KIND at the stream's place.  */
static inline struct fault
stream_fault (struct stream const *stream, enum fault_kind kind)
{
  return (struct fault){ .kind = kind, .place = stream->place };
}

/* Return a fault that quotes WORD, the name of a charset or the like.  */
struct fault fault_about (enum fault_kind, struct span word);

/* Record a fault that does not stop the stream.  */
void stream_report (struct stream *, struct fault, enum severity);

static inline void
stream_warn (struct stream *stream, struct fault warning)
{
  stream_report (stream, warning, SEVERITY_WARNING);
}

static inline void
stream_damage (struct stream *stream, struct fault damage)
{
  if (!stream->damage.kind)
    stream->damage = damage;
}

/* Let the fault that was just recorded be damage instead.  */
static inline void
stream_demote_fault (struct stream *stream)
{
  stream_damage (stream, stream->fault);
  stream->fault = (struct fault){ .kind = FAULT_NONE };
}

/* Move the stream's place over the SIZE bytes at TEXT.  */
void stream_advance (struct stream *, char const *text, idx_t size);

/* Likewise, if they are known to hold so many LFS.  */
void stream_advance_lines (struct stream *, char const *text, idx_t size,
                           idx_t lfs);

/* Likewise for one BYTE.  */
static inline void
stream_step (struct stream *stream, uint8_t byte)
{
  if (byte == '\n')
    stream->place = (struct place){ stream->place.line + 1, 1 };
  else if (byte < 0x80 || !stream->utf16)
    stream->place.column++;
  else /* A character is one code unit, or two if its UTF-8 takes 4 bytes.  */
    stream->place.column += (byte >= 0xc0) + (byte >= 0xf0);
}

#endif
