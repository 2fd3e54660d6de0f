/* Pack the values of symbols into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/symbols/batch.h"

#include <string.h>

#include "codec/symbols/ascii85.h"

static_assert ((int) BATCH_SIZE <= (int) SINK_ROOM, "a batch is one write");
static_assert (SINK_ROOM % DECODE_STRIDE_MAX == 0, "see batch_bypass");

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
      batch->failure = FAULT_TOO_LARGE;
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
  batch->failure = FAULT_OVERFLOW;
  if (batch->refuses_zero_groups)
    {
      int before
          = (int) (find_zero_group (out, out + (idx_t) 4 * packed) - out) / 4;
      if (before < packed)
        batch->failure = FAULT_ZEROS_NOT_Z;
      packed = before;
    }
  /* If a group is not allowed, keep the bytes before it and blame its last
     symbol.  */
  if (packed < groups)
    {
      batch->out->next += (idx_t) packed * group.bytes;
      batch->count = 0;
      return count - (packed + 1) * group.symbols + 1;
    }

  int size = groups * group.bytes + partial_bytes - batch->written;
  if (batch->written)
    memmove (out, out + batch->written, size);
  batch->out->next += size;
  batch->written = partial_bytes;
  batch->count = partial;
  memmove (batch->values, batch->values + count - partial, GROUP_MAX);
  return 0;
}

idx_t
batch_bypass (struct batch *batch, struct lookup const *lookup,
              char const *text, idx_t size)
{
  if (!batch->group.bits || !batch->kernel->decode)
    return 0;

  /* A full batch is whole groups, so this empties it.  */
  batch_flush (batch);
  idx_t done = 0;
  for (idx_t count = SINK_ROOM; count == SINK_ROOM; done += count)
    {
      count = batch->kernel->decode (
          lookup, batch->encoding->packing, (uint8_t const *) text + done,
          MIN (size - done, SINK_ROOM), (uint8_t *) sink_reserve (batch->out));
      batch->out->next += count * batch->group.bits / 8;
    }
  return done + batch_add (batch, lookup, text + done, size - done);
}

/* May lines of WIDTH go straight into the sink?  Only if this line or the next
   starts a group, and not in base 58, whose packing means nothing.  */
static bool
may_bypass_lines (struct batch const *batch, int width)
{
  int const partial = batch_partial (batch);
  return batch->encoding->family == FAMILY_GROUPS
         && batch->kernel->decode_lines
         && suits_decode_lines (batch->encoding->packing, width)
         && (!partial || (partial + width) % batch->group.symbols == 0);
}

idx_t
batch_take_lines (struct batch *batch, struct lookup const *lookup,
                  struct line_shape const *shape, char const *text, idx_t size)
{
  if (!may_bypass_lines (batch, shape->width))
    {
      idx_t const lines = batch->kernel->translate_lines (
          lookup, shape, (uint8_t const *) text,
          MIN (size, BATCH_SIZE - batch->count), batch->values + batch->count);
      batch->count += (int) lines * shape->width;
      return lines;
    }

  if (batch_partial (batch))
    return 0;
  batch_flush (batch);
  idx_t const lines = batch->kernel->decode_lines (
      lookup, batch->encoding->packing, shape, (uint8_t const *) text,
      MIN (size, SINK_ROOM), (uint8_t *) sink_reserve (batch->out));
  batch->out->next += lines * shape->width * batch->group.bits / 8;
  return lines;
}

void
batch_close_group (struct batch *batch)
{
  batch_flush (batch);
  batch->count = batch->written = 0;
}

/* An encoder fills a short group with zero bytes and then drops the last
   digits, which rounds the number down.  So fill the missing places with the
   highest digit, 84, to get the original bytes back.  */
enum fault_kind
batch_close_short_group (struct batch *batch, bool strict)
{
  int const count = batch->count;
  uint64_t number = 0;
  uint64_t dropped = 1;
  for (int i = 0; i < 5; i++)
    {
      number = number * 85 + (i < count ? batch->values[i] : 84);
      dropped *= i < count ? 1 : 85;
    }
  batch->count = 0;

  /* The low SPARE bits are filler.  With zeros there, NUMBER is what an
     encoder would have started from.  */
  int const spare = 8 * (5 - count);
  if (number > UINT32_MAX)
    return FAULT_OVERFLOW;
  if (strict && (number >> spare << spare) / dropped != number / dropped)
    return FAULT_SHORT_GROUP;
  for (int shift = 24; shift >= spare; shift -= 8)
    sink_put (batch->out, (char) (number >> shift));
  return FAULT_NONE;
}
