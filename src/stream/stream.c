/* What the stages of one conversion share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "stream/stream.h"

#include <stdlib.h>
#include <string.h>

#include "unistr.h"
#include "xalloc.h"

void
stream_init (struct stream *stream, struct kernel const *kernel)
{
  *stream = (struct stream){ .kernel = kernel, .place = { 1, 1 } };
}

/* A call that stream_free must make.  */
struct release
{
  void (*function) (void *);
  void *object;
  struct release *older;
};

void
stream_on_free (struct stream *stream, void (*function) (void *), void *object)
{
  struct release *release = stream_alloc (stream, sizeof *release);
  *release = (struct release){ function, object, stream->releases };
  stream->releases = release;
}

void
stream_free (struct stream *stream)
{
  for (; stream->releases; stream->releases = stream->releases->older)
    stream->releases->function (stream->releases->object);
  while (stream->buffers)
    {
      struct buffer *buffer = stream->buffers;
      stream->buffers = buffer->older;
      free (buffer->data);
      free (buffer);
    }
}

struct buffer *
stream_buffer (struct stream *stream)
{
  struct buffer *buffer = xmalloc (sizeof *buffer);
  *buffer = (struct buffer){ .older = stream->buffers };
  return stream->buffers = buffer;
}

void *
stream_alloc (struct stream *stream, idx_t size)
{
  return stream_buffer (stream)->data = xizalloc (size);
}

void *
stream_scratch (struct stream *stream, idx_t size)
{
  enum
  {
    CACHE_LINE = 64
  };
  char *memory = stream_buffer (stream)->data = ximalloc (size + CACHE_LINE);
  return memory + -(uintptr_t) memory % CACHE_LINE;
}

char *
buffer_reserve (struct buffer *buffer, idx_t size)
{
  /* Ask for one more byte, so that the result is not null even if SIZE is
     0.  */
  idx_t lack = size + 1 - (buffer->capacity - buffer->size);
  if (lack > 0)
    buffer->data = xpalloc (buffer->data, &buffer->capacity, lack, -1, 1);
  return buffer->data + buffer->size;
}

void
buffer_append (struct buffer *buffer, void const *data, idx_t size)
{
  if (size > 0)
    memcpy (buffer_reserve (buffer, size), data, size);
  buffer->size += size;
}

bool
stream_refuse_at (struct stream *stream, enum fault_kind kind,
                  char const *subject, struct place place)
{
  stream->fault
      = (struct fault){ .kind = kind, .place = place, .subject = subject };
  return false;
}

bool
stream_refuse (struct stream *stream, enum fault_kind kind,
               char const *subject)
{
  return stream_refuse_at (stream, kind, subject, stream->place);
}

bool
stream_refuse_text (struct stream *stream, enum fault_kind kind,
                    char const *subject, char const *rest, idx_t size)
{
  stream_refuse (stream, kind, subject);
  ucs4_t character;
  stream->fault.character
      = u8_mbtoucr (&character, (uint8_t const *) rest, size) > 0
            ? (int32_t) character
            : character_of_byte (*rest);
  return false;
}

struct fault
fault_about (enum fault_kind kind, struct span word)
{
  struct fault fault = { .kind = kind };
  word.end = within (word.start, word.end, sizeof fault.word - 1);
  for (char *next = fault.word; word.start < word.end; word.start++)
    *next++ = (char) (c_isprint (*word.start) ? *word.start : '?');
  return fault;
}

void
stream_report (struct stream *stream, struct fault fault,
               enum severity severity)
{
  ++*(severity == SEVERITY_ERROR ? &stream->errors : &stream->warnings);
  if (stream->drain_borrower)
    stream->drain_borrower (stream->borrower);
  if (stream->listener)
    stream->listener (stream, &fault, severity);
  if (stream->drain_borrower)
    stream->drain_borrower (stream->borrower);
}

void
stream_advance_lines (struct stream *stream, char const *text, idx_t size,
                      idx_t lfs)
{
  char const *end = text + size;
  if (lfs > 0)
    {
      stream->place = (struct place){ stream->place.line + lfs, 1 };
      text = (char const *) memrchr (text, '\n', size) + 1;
    }
  if (stream->utf16)
    for (; text < end; text++)
      stream_advance_byte (stream, *text);
  else
    stream->place.column += end - text;
}

void
stream_advance (struct stream *stream, char const *text, idx_t size)
{
  stream_advance_lines (stream, text, size,
                        stream->kernel->count_byte ('\n', text, text + size));
}
