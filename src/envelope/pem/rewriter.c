/* Write payloads as PEM blocks, for --to=pem.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include "envelope/payload/choice.h"

enum
{
  /* A block is held back until it has ended or has this many bytes, so that
     nothing is written of a key or certificate that proves to be damaged.  */
  BLOCK_HELD_MAX = 64 * 1024
};

static_assert (BLOCK_HELD_MAX - SECRET_HEAD_SIZE >= 0,
               "a secret is known before any of it is written");

struct pem_rewriter
{
  struct rewriter rewriter;
  struct stage *writer;
  struct pem_check *check;
  char const *new_label; /* Or null.  */

  /* The current block.  */
  struct payload *payload;
  struct span label;
};

static void
write_held (struct pem_rewriter *self, bool last)
{
  struct sink *held = &self->rewriter.sink;
  if (!pem_writer_is_in_block (self->writer))
    {
      self->payload->withheld
          |= withheld_by_head (self->writer->stream->kernel,
                               (struct span){ held->start, held->next });
      pem_writer_begin (self->writer, self->label, self->payload->block);
    }
  stage_feed (self->writer, held->start, held->next - held->start, last);
  held->next = held->start;
}

static void
show_held (struct pem_rewriter *self)
{
  struct sink const *held = &self->rewriter.sink;
  stage_feed (&self->check->stage, held->start, held->next - held->start,
              false);
}

static void
drain (struct sink *sink)
{
  show_held ((struct pem_rewriter *) sink);
  write_held ((struct pem_rewriter *) sink, false);
}

static bool
begin (struct rewriter *rewriter, struct payload *payload)
{
  struct pem_rewriter *self = (struct pem_rewriter *) rewriter;
  if (!self->new_label && !payload->block)
    return stream_refuse (self->writer->stream, FAULT_NEEDS_LABEL, NULL);
  self->label = self->new_label ? span_of (self->new_label) : payload->label;
  self->payload = payload;
  pem_check_begin (self->check, 0);
  payload->extension = "pem";
  payload->withheld |= pem_withheld (pem_traits (self->label));
  return true;
}

/* A block that keeps its label has been checked by its reader, and ciphertext
   may start with any bytes.  */
static void
check (struct rewriter *rewriter)
{
  struct pem_rewriter *self = (struct pem_rewriter *) rewriter;
  struct stream *stream = self->writer->stream;
  struct pem_block const *block = self->payload->block;
  if (!self->new_label || (block && block->proc_type->size > 0))
    return;
  show_held (self);
  enum fault_kind const kind
      = pem_check_fit (self->check, pem_traits (self->label));
  if (kind)
    stream_damage (stream, fault_at (kind, stream->place));
}

static void
end (struct rewriter *rewriter, bool keep)
{
  struct pem_rewriter *self = (struct pem_rewriter *) rewriter;
  if (keep)
    write_held (self, true);
  else if (pem_writer_is_in_block (self->writer))
    pem_writer_abandon (self->writer);
  rewriter->sink.next = rewriter->sink.start;
}

struct rewriter *
pem_rewriter_new (struct stream *stream, struct writing const *writing,
                  struct sink *out)
{
  struct pem_rewriter *self = stream_alloc (stream, sizeof *self);
  self->rewriter
      = (struct rewriter){ .begin = begin, .check = check, .end = end };
  sink_init (&self->rewriter.sink, stream, BLOCK_HELD_MAX, drain);
  self->writer = pem_writer_new (stream, NULL, writing, out);
  self->check = pem_check_new (stream);
  self->new_label = writing->label;
  return &self->rewriter;
}
