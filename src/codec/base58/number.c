/* Base 58, by the subquadratic conversions of GMP.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/base58/number.h"

#include <gmp.h>
#include <string.h>

#include "codec/base58/short-records.h"
#include "minmax.h"

/* A base-58 digit holds log 58 / log 256 of a byte, which is slightly more
   than RATIO_BYTES / RATIO_DIGITS.  */
static int64_t const RATIO_BYTES = 7322476243;
static int64_t const RATIO_DIGITS = 10000000000;

void
number_init (struct number *number, struct stream *stream)
{
  *number
      = (struct number){ 0, stream_buffer (stream), stream_buffer (stream) };
}

/* If the number has only zeros so far, add to them those that the COUNT DIGITS
   start with.  Return how many that is.  They are kept apart because each
   leading zero byte is written as one zero digit, which arithmetic would
   lose.  */
static idx_t
take_zeros (struct number *number, uint8_t const *digits, idx_t count)
{
  idx_t zeros = 0;
  if (number->digits->size == 0)
    while (zeros < count && digits[zeros] == 0)
      zeros++;
  number->zeros += zeros;
  return zeros;
}

/* Rewrite the number's digits, which are in base FROM, in base TO.  */
static void
convert (struct number *number, int from, int to)
{
  struct buffer *digits = number->digits;
  if (digits->size == 0)
    return;

  /* No digit is larger than a byte, and GMP wants a limb to spare.  */
  idx_t const limb = sizeof (mp_limb_t);
  void *limbs = buffer_reserve (number->limbs, digits->size + 2 * limb);
  idx_t count
      = mpn_set_str (limbs, (uint8_t *) digits->data, digits->size, from);

  /* A byte makes fewer than 1.5 digits.  GMP may put zeros before them.  */
  digits->size = 0;
  uint8_t *result
      = (uint8_t *) buffer_reserve (digits, count * limb * 3 / 2 + 2);
  idx_t size = (idx_t) mpn_get_str (result, to, limbs, count);
  idx_t zeros = 0;
  while (result[zeros] == 0)
    zeros++;
  digits->size = size - zeros;
  memmove (result, result + zeros, digits->size);
}

idx_t
base58_add (struct number *number, uint8_t const *digits, idx_t count)
{
  idx_t zeros = take_zeros (number, digits, count);
  idx_t bytes = BASE58_LIMIT - number->zeros;
  if (bytes < 0)
    return zeros + bytes;

  /* N digits with no leading zero are worth at least 58**(N-1), so more than
     MOST of them cannot fit in BYTES.  base58_write makes the exact check.  */
  idx_t most = bytes ? (idx_t) (bytes * RATIO_DIGITS / RATIO_BYTES + 1) : 0;
  idx_t taken = MIN (count - zeros, most - number->digits->size);
  buffer_append (number->digits, digits + zeros, taken);
  return zeros + taken;
}

bool
base58_write (struct number *number, struct sink *out)
{
  convert (number, 58, 256);
  if (number->zeros + number->digits->size > BASE58_LIMIT)
    return false;
  for (; number->zeros > 0; number->zeros--)
    sink_put (out, 0);
  sink_write (out, number->digits->data, number->digits->size);
  number->digits->size = 0;
  return true;
}

struct base58_encoder
{
  struct stage stage;
  struct format format;
  struct sink *out;
  struct number number;
  char symbol[VALUE_LIMIT];
  struct base58_tables *tables; /* Made when first needed.  */
};

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct base58_encoder *self = (struct base58_encoder *) stage;
  struct number *number = &self->number;
  struct sink *out = self->out;
  idx_t const size = end - text;

  if (size > BASE58_LIMIT - number->zeros - number->digits->size)
    {
      stream_refuse (stage->stream, FAULT_RAW_TOO_LARGE, NULL);
      return REFUSED;
    }
  idx_t zeros = take_zeros (number, (uint8_t const *) text, size);
  buffer_append (number->digits, text + zeros, size - zeros);
  if (!last)
    return size;

  convert (number, 256, 58);
  struct wrap wrap = format_wrap (&self->format);
  /* The negative indexes stand for the leading zeros.  */
  for (idx_t i = -number->zeros; i < number->digits->size; i++)
    out->next = wrap_put (&wrap, sink_reserve (out),
                          self->symbol[i < 0 ? 0 : number->digits->data[i]]);
  end_last_line (&self->format, &wrap, out);
  number->zeros = number->digits->size = 0;
  return size;
}

static char const *
take_records (struct stage *stage, struct record_ends const *ends,
              char const *text, char const *end)
{
  struct base58_encoder *self = (struct base58_encoder *) stage;
  if (!self->tables)
    self->tables = base58_tables_new (stage->stream, &self->format, NULL);
  return base58_take_records (stage->stream, self->tables, ends, text, end,
                              self->out);
}

struct stage *
base58_encoder_new (struct stream *stream, struct format const *format,
                    struct sink *out)
{
  struct base58_encoder *self = stage_new (stream, sizeof *self, scan);
  self->stage.take_records = take_records;
  self->format = *format;
  self->out = out;
  number_init (&self->number, stream);
  format_symbols (format, self->symbol);
  return &self->stage;
}
