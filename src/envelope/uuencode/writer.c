/* Write uuencode's historical form.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uuencode/uuencode.h"

#include <string.h>

#include "minmax.h"

enum
{
  /* The number of lines that are encoded in one call of the encoder.  */
  CHUNK_LINES = 128
};

struct uu_writer
{
  struct stage stage;
  struct stage *encoder;
  struct sink *out;

  /* The encoder's output, before it is cut into lines.  It has room for
     CHUNK_LINES of them, and so needs no function to drain it.  */
  struct sink symbols;

  struct wrap wrap;
  char const *name;
  bool begun;
};

static void
put_line (struct uu_writer *self, char const *text)
{
  sink_puts (self->out, text);
  self->out->next = wrap_put_eol (&self->wrap, sink_reserve (self->out));
}

/* Encode the SIZE bytes at TEXT.  SIZE is a multiple of UU_LINE_BYTES, except
   at the end of the input.  */
static void
put_data (struct uu_writer *self, char const *text, idx_t size)
{
  stage_feed (self->encoder, text, size, false);
  /* uuencode has no padding symbol: zero bytes fill the last group.  */
  if (size % 3)
    stage_feed (self->encoder, "\0\0", 3 - size % 3, true);

  char *out = sink_reserve (self->out);
  for (char const *p = self->symbols.start; size > 0;
       size -= UU_LINE_BYTES, p += UU_LINE_SYMBOLS)
    {
      int const bytes = (int) MIN (size, UU_LINE_BYTES);
      *out++ = UU_ALPHABET[bytes];
      memcpy (out, p, UU_LINE_SYMBOLS);
      out = wrap_put_eol (&self->wrap, out + (idx_t) (bytes + 2) / 3 * 4);
    }
  self->out->next = out;
  self->symbols.next = self->symbols.start;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct uu_writer *self = (struct uu_writer *) stage;
  if (!self->begun)
    {
      sink_puts (self->out, "begin 644 ");
      put_line (self, self->name);
      self->begun = true;
    }

  idx_t const chunk = (idx_t) CHUNK_LINES * UU_LINE_BYTES;
  idx_t const size = end - text - (last ? 0 : (end - text) % UU_LINE_BYTES);
  for (idx_t done = 0; done < size; done += chunk)
    put_data (self, text + done, MIN (size - done, chunk));
  if (last)
    {
      put_line (self, "`");
      put_line (self, "end");
    }
  return size;
}

struct stage *
uu_writer_new (struct stream *stream,
               MAYBE_UNUSED struct envelope const *envelope,
               struct writing const *writing, struct sink *out)
{
  struct uu_writer *self = stage_new (stream, sizeof *self, scan);
  struct format const format
      = { .encoding = &encodings[BASE64], .alphabet = UU_ALPHABET };
  sink_init (&self->symbols, stream, SINK_ROOM, NULL);
  self->encoder = encoder_new (stream, &format, &self->symbols);
  self->out = out;
  self->wrap = format_wrap (&writing->format);
  self->name = writing->label;
  return &self->stage;
}
