/* What the stages of one conversion share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_STREAM_H
#define BASENC_STREAM_STREAM_H

#include <stdint.h>

#include "kernel/kernel.h"
#include "stream/fault.h"
#include "stream/text.h"

/* Bytes in memory that grows as needed and belongs to a stream.  */
struct buffer
{
  char *data;
  idx_t size;
  idx_t capacity;
  struct buffer *older; /* The next in the stream's list of buffers.  */
};

enum severity
{
  SEVERITY_WARNING,
  SEVERITY_ERROR
};

struct stream
{
  struct kernel const *kernel;

  /* The place of the first input byte that no stage has dealt with.  When
     decoding, the stage that consumes or skips a byte moves the place over it,
     and a stage that only hands the byte on does not.  */
  struct place place;

  /* The input is UTF-16.  The stages see it converted to UTF-8, but columns
     are still counted in its code units.  */
  bool utf16;

  struct fault fault; /* The refusal that stopped the stream, if any.  */

  /* The first fault that spoiled the current payload without stopping the
     stream.  When the payload ends, payload_end decides what it costs.  */
  struct fault damage;

  /* The faults given to stream_report are counted here, and passed to LISTENER
     unless that is null.  */
  int64_t warnings;
  int64_t errors;
  void (*listener) (struct stream *, struct fault const *, enum severity);

  /* A sink that is using the memory of another.  LISTENER may write out or
     move that other, so DRAIN_BORROWER is called before and after, unless it
     is null.  */
  struct sink *borrower;
  void (*drain_borrower) (struct sink *);

  /* What stream_free must free and call.  */
  struct buffer *buffers;
  struct release *releases;
};

void stream_init (struct stream *, struct kernel const *);

/* Free all that was allocated for the stream, its stages included.  */
void stream_free (struct stream *);

/* Have stream_free call FUNCTION with OBJECT before it frees any memory.  */
void stream_on_free (struct stream *, void (*function) (void *), void *object);

/* Return SIZE zeroed bytes, or an empty buffer, that last as long as the
   stream.  */
void *stream_alloc (struct stream *, idx_t size);
struct buffer *stream_buffer (struct stream *);

/* Like stream_alloc, but the bytes start on a cache line and are not zeroed,
   so that a small input touches few pages of memory.  */
void *stream_scratch (struct stream *, idx_t size);

/* Make room for SIZE more bytes at the end of the buffer, and return its
   address.  The buffer's size does not change.  */
char *buffer_reserve (struct buffer *, idx_t size);
void buffer_append (struct buffer *, void const *data, idx_t size);

static inline struct span
buffer_span (struct buffer const *buffer)
{
  char const *start = buffer->data ? buffer->data : "";
  return (struct span){ start, buffer->data ? start + buffer->size : start };
}

/* Replace the contents of BUFFER with TEXT, which must not lie in it.  */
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

/* Record a refusal at the stream's place, and return false.  SUBJECT is as in
   struct fault.  */
bool stream_refuse (struct stream *, enum fault_kind, char const *subject);

/* Likewise, blaming the character that the SIZE bytes at REST start with.  */
bool stream_refuse_text (struct stream *, enum fault_kind, char const *subject,
                         char const *rest, idx_t size);

/* Like stream_refuse, but at PLACE, which the stream has already passed.  */
bool stream_refuse_at (struct stream *, enum fault_kind, char const *subject,
                       struct place place);

static inline struct fault
fault_at (enum fault_kind kind, struct place place)
{
  return (struct fault){ .kind = kind, .place = place };
}

/* Return a fault whose message quotes WORD, such as the name of a charset.
   The caller sets its place.  */
struct fault fault_about (enum fault_kind, struct span word);

/* Report a warning, or an error that does not stop the stream.  */
void stream_report (struct stream *, struct fault, enum severity);

static inline void
stream_warn (struct stream *stream, struct fault warning)
{
  stream_report (stream, warning, SEVERITY_WARNING);
}

/* Record DAMAGE to the current payload.  The first counts, except that a cause
   is better than a mere symptom.  */
static inline void
stream_damage (struct stream *stream, struct fault damage)
{
  if (!stream->damage.kind
      || (fault_is_symptom (&stream->damage) && !fault_is_symptom (&damage)))
    stream->damage = damage;
}

/* Turn the refusal that was just recorded into damage, so that reading can go
   on.  */
static inline void
stream_demote_fault (struct stream *stream)
{
  stream_damage (stream, stream->fault);
  stream->fault = (struct fault){ .kind = FAULT_NONE };
}

/* Move the stream's place over the SIZE bytes at TEXT.  */
void stream_advance (struct stream *, char const *text, idx_t size);

/* Likewise, but faster, if the caller has counted the line feeds among them.
   LFS is that count.  */
void stream_advance_lines (struct stream *, char const *text, idx_t size,
                           idx_t lfs);

/* Likewise for one BYTE.  */
static inline void
stream_advance_byte (struct stream *stream, uint8_t byte)
{
  if (byte == '\n')
    stream->place = (struct place){ stream->place.line + 1, 1 };
  else if (byte < 0x80 || !stream->utf16)
    stream->place.column++;
  else
    /* Count a character at the first byte of its UTF-8.  It is one code unit
       of UTF-16, or two if its UTF-8 takes 4 bytes.  */
    stream->place.column += (byte >= 0xc0) + (byte >= 0xf0);
}

#endif
