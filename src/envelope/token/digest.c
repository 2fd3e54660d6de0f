/* The digests in integrity values (W3C Subresource Integrity).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/token/token.h"

#include <stddef.h>

struct hash
{
  char const *name;
  int size;
};

/* For an unknown NAME, return an entry whose size is 0.  */
static struct hash const *
hash_named (struct span name)
{
  static struct hash const hashes[] = {
    { "sha1", 20 },   { "sha256", 32 }, { "sha384", 48 },
    { "sha512", 64 }, { NULL, 0 },
  };
  struct hash const *hash = hashes;
  while (hash->name && !span_is_caseless (name, hash->name))
    hash++;
  return hash;
}

int
digest_size (struct span name)
{
  return hash_named (name)->size;
}

struct digest_filter
{
  struct stage stage;

  /* When reading.  */
  struct buffer const *label;
  struct sink *out;

  /* When writing.  */
  struct hash const *hash;
  struct stage *writer;
};

/* Use no bytes until the value ends, so that nothing is written of a digest
   that has the wrong size.  */
static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct digest_filter *self = (struct digest_filter *) stage;
  struct hash const *hash
      = self->writer ? self->hash : hash_named (buffer_span (self->label));
  if (end - text > hash->size || (last && end - text < hash->size))
    {
      stream_refuse (stage->stream,
                     self->writer ? FAULT_RAW_DIGEST_SIZE : FAULT_DIGEST_SIZE,
                     hash->name);
      return REFUSED;
    }
  if (!last)
    return 0;
  if (self->writer)
    stage_feed (self->writer, text, hash->size, true);
  else
    sink_write (self->out, text, hash->size);
  return hash->size;
}

struct stage *
digest_filter_new (struct stream *stream,
                   MAYBE_UNUSED struct envelope const *envelope,
                   struct buffer const *label, struct sink *out)
{
  struct digest_filter *self = stage_new (stream, sizeof *self, scan);
  self->label = label;
  self->out = out;
  return &self->stage;
}

struct stage *
digest_writer_new (struct stream *stream, struct envelope const *envelope,
                   struct writing const *writing, struct sink *out)
{
  struct digest_filter *self = stage_new (stream, sizeof *self, scan);
  struct writing with_lower_case_label = *writing;
  self->hash = hash_named (span_of (writing->label));
  with_lower_case_label.label = self->hash->name;
  self->writer
      = frame_writer_new (stream, envelope, &with_lower_case_label, out);
  return &self->stage;
}
