/* Pack the values of symbols into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/batch.h"

static_assert ((int) BATCH_SIZE <= (int) SINK_ROOM, "a batch is one write");

void
batch_init (struct batch *batch, struct stream *stream,
            struct encoding const *encoding, struct sink *out)
{

  *batch = (struct batch){
    .kernel = stream->kernel,
    .encoding = encoding,
    .group = geometry_of (encoding->packing),
    .out = out,
    .values = stream_scratch (stream, BATCH_SIZE + KERNEL_SLACK),
  };
  if (encoding->family == FAMILY_NUMBER)
    {
      batch->group = (struct geometry){ .symbols = 1 };
      number_init (&batch->number, stream);
    }
}

int
batch_flush (struct batch *batch)
{
  int const count = batch->count;
  if (count == 0)
    return 0;
  if (batch->encoding->family == FAMILY_NUMBER)
    {
      batch->count = 0;
      return count - (int) base58_add (&batch->number, batch->values, count);
    }

  struct geometry const group = batch->group;
  int const partial = batch_partial (batch);
  int const groups = (int) ((unsigned) count / group.symbols);
  int const partial_bytes = partial * group.bits / 8;
  memset (batch->values + count, 0, GROUP_MAX);
  char *out = sink_reserve (batch->out);
  int packed = (int) batch->kernel->pack (
      batch->encoding->packing, batch->values, groups + (partial_bytes > 0),
      (uint8_t *) out);
  if (packed < groups)
    {
      batch->out->next += (idx_t) packed * group.bytes;
      batch->count = 0;
      return count - (packed + 1) * group.symbols + 1;
    }

  int size = groups * group.bytes + partial_bytes - batch->sent;
  if (batch->sent)
    memmove (out, out + batch->sent, size);
  batch->out->next += size;
  batch->sent = partial_bytes;
  batch->count = partial;
  memmove (batch->values, batch->values + count - partial, GROUP_MAX);
  return 0;
}

void
batch_close_group (struct batch *batch)
{
  batch_flush (batch);
  batch->count = batch->sent = 0;
}
