/* Short cuts for records in base 58: keys, addresses and hashes.

   For values this short, GMP's setup would take longer than the conversion.
   Here a number is cut into limbs of four digits: raw limbs in base 256, and
   text limbs in base 58.  The weight of limb I is the limb base to the power
   of I, and a table holds each weight as limbs of the other kind.  The result
   is the sum of each limb times its weight.  Carries are propagated only
   through the sums, so no multiplication has to wait for another.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/base58/short-records.h"

#include <arpa/inet.h>
#include <stdint.h>
#include <string.h>

enum
{
  /* The conversion is unrolled for two sizes.  These are the numbers of raw
     and text limbs for a value of up to 32 bytes, and for one of up to 68.  */
  SMALL_RAW = 8,
  SMALL_TEXT = 11,
  LARGE_RAW = 17,
  LARGE_TEXT = 24,

  /* Up to SLOTS values are converted together, each in a slot of its own.  In
     an input slot, the value starts at SLOT_MIDDLE and has zeros before it.
     In an output slot, the result ends at SLOT_MIDDLE.  */
  SLOT_MIDDLE = 4 * (LARGE_TEXT + 1),
  SLOT_SIZE = 2 * SLOT_MIDDLE + KERNEL_SLACK,
  SLOTS = 32,

  /* The number of different pairs of base-58 digits.  */
  PAIR = 58 * 58
};

struct base58_tables
{
  struct lookup const *lookup; /* Null when encoding.  */
  char zero;                   /* A zero digit as it appears in the output.  */
  char pairs[PAIR][2];         /* For encoding: the symbols of each pair.  */
  uint32_t weights[LARGE_TEXT][LARGE_TEXT]; /* Least significant first.  */
};

/* Return the base of text limbs if TEXT, and otherwise that of raw limbs.  */
static ALWAYS_INLINE uint64_t
limb_base (bool text)
{
  return text ? (uint64_t) PAIR * PAIR : UINT64_C (1) << 32;
}

/* Return how many limbs are enough for a number that has COUNT limbs of the
   other kind.  They are text limbs if TEXT, and otherwise raw.  The factors
   are log 256 / log 58 and its inverse, rounded up.  */
static ALWAYS_INLINE int
limbs_for (bool text, int count)
{
  return text ? (count * 1366 + 999) / 1000 : (count * 733 + 999) / 1000;
}

struct base58_tables *
base58_tables_new (struct stream *stream, struct format const *format,
                   struct lookup const *lookup)
{
  struct base58_tables *self = stream_alloc (stream, sizeof *self);
  bool const encode = !lookup;
  self->lookup = lookup;
  self->weights[0][0] = 1;
  for (int i = 1; i < (encode ? LARGE_RAW : LARGE_TEXT); i++)
    {
      uint64_t carry = 0;
      for (int j = 0; j < LARGE_TEXT; j++, carry /= limb_base (encode))
        {
          carry += self->weights[i - 1][j] * limb_base (!encode);
          self->weights[i][j] = (uint32_t) (carry % limb_base (encode));
        }
    }

  char symbol[VALUE_LIMIT];
  format_symbols (format, symbol);
  self->zero = (char) (encode ? symbol[0] : 0);
  for (int i = 0; encode && i < PAIR; i++)
    memcpy (self->pairs[i], (char[]){ symbol[i / 58], symbol[i % 58] }, 2);
  return self;
}

/* Convert the COUNT limbs that end at IN, and store the digits of the result
   so that they end at OUT.  Return their start.  */
static ALWAYS_INLINE char *
convert_limbs (bool encode, int count, struct base58_tables const *tables,
               uint8_t const *in, char *out)
{
  uint32_t limbs[LARGE_TEXT];
#pragma GCC unroll 24
  for (int i = 0; i < count; i++)
    {
      in -= 4;
      uint32_t word;
      memcpy (&word, in, sizeof word);
      word = ntohl (word);
      /* When decoding, combine the four digits into two pairs, and those into
         a limb.  */
      uint32_t const pairs
          = (word >> 8 & 0x00ff00ff) * 58 + (word & 0x00ff00ff);
      limbs[i] = encode ? word : (pairs >> 16) * PAIR + (pairs & 0xffff);
    }

  uint64_t carry = 0;
#pragma GCC unroll 24
  for (int j = 0; j < limbs_for (encode, count); j++)
    {
      uint64_t sum = 0;
      /* The test leaves out the limbs of the weights that are known to be
         zero.  */
#pragma GCC unroll 24
      for (int i = 0; i < count; i++)
        if (j == 0 || j < limbs_for (encode, i))
          sum += (uint64_t) limbs[i] * tables->weights[i][j];
      sum += carry;
      carry = sum / limb_base (encode);
      uint32_t const limb = (uint32_t) (sum - carry * limb_base (encode));

      out -= 4;
      if (encode)
        {
          memcpy (out, tables->pairs[limb / PAIR], 2);
          memcpy (out + 2, tables->pairs[limb % PAIR], 2);
        }
      else
        memcpy (out, &(uint32_t){ htonl (limb) }, 4);
    }
  return out;
}

/* Convert the SIZE digits that end at IN, and store the result so that it ends
   at OUT.  Return its start.  The result gets exactly as many leading zeros as
   the input has.  */
static ALWAYS_INLINE char const *
convert_value (bool encode, struct base58_tables const *tables,
               uint8_t const *in, idx_t size, char *out)
{
  int const small = encode ? SMALL_RAW : SMALL_TEXT;
  int const large = encode ? LARGE_RAW : LARGE_TEXT;
  char *start = size <= (idx_t) 4 * small
                    ? convert_limbs (encode, small, tables, in, out)
                    : convert_limbs (encode, large, tables, in, out);
  while (start < out && *start == tables->zero)
    start++;
  for (uint8_t const *p = in - size; p < in && *p == 0; p++)
    *--start = tables->zero;
  return start;
}

/* Gather many values, then convert them all, and then write them all.  Taking
   one value at a time would load bytes that several stores have only just
   written, which stalls the processor.  */
static ALWAYS_INLINE char const *
take_records (bool encode, struct stream *stream,
              struct base58_tables const *tables,
              struct record_ends const *ends, char const *p, char const *end,
              struct sink *sink)
{
  struct terminator const terminator = terminator_of (ends);
  bool const null = ends->null_in;
  idx_t const most = (idx_t) 4 * (encode ? LARGE_RAW : LARGE_TEXT);
  struct line_batch lines;
  uint8_t inputs[SLOTS][SLOT_SIZE];
  char outputs[SLOTS][SLOT_MIDDLE + COPY_STEP];
  idx_t sizes[SLOTS];
  char const *results[SLOTS];

  while (line_batch_find (&lines, stream->kernel, null, ends->list_in, p, end,
                          (idx_t) SLOTS * 32))
    {
      int const wanted = MIN (lines.count, SLOTS);
      int count = 0;
      for (; count < wanted; p = line_start (&lines, ++count))
        {
          idx_t const size = sizes[count]
              = line_stop (&lines, count, null) - p;
          uint8_t *digits = inputs[count] + SLOT_MIDDLE;
          if (size > most)
            break;
          /* A fixed number of limbs is read, so put zeros before the
             value.  */
          memset (digits - 64, 0, 64);
          if (encode)
            copy_in_steps (digits, p, size);
          else if (stream->kernel->translate (tables->lookup,
                                              (uint8_t const *) p,
                                              MIN (end - p, most), digits)
                   < size)
            break;
        }

      for (int i = 0; i < count; i++)
        results[i] = convert_value (encode, tables,
                                    inputs[i] + SLOT_MIDDLE + sizes[i],
                                    sizes[i], outputs[i] + SLOT_MIDDLE);

      char *out = sink_reserve (sink);
      for (int i = 0; i < count; i++)
        {
          idx_t const size = outputs[i] + SLOT_MIDDLE - results[i];
          copy_in_steps (out, results[i], size);
          out = put_terminator (out + size, terminator);
        }
      sink->next = out;
      stream->place.line += count;
      if (count < wanted)
        break;
    }
  return p;
}

char const *
base58_take_records (struct stream *stream, struct base58_tables const *tables,
                     struct record_ends const *ends, char const *p,
                     char const *end, struct sink *sink)
{
  return tables->lookup
             ? take_records (false, stream, tables, ends, p, end, sink)
             : take_records (true, stream, tables, ends, p, end, sink);
}
