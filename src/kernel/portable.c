/* The kernel in plain C, for which a vector is a 64-bit word.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/portable-text.h"

#include <byteswap.h>
#include <stdint.h>
#include <string.h>

#include "kernel/common/scalar.h"

enum
{
  BLOCK = 8
};

/* The first symbol is in the low byte.  */
typedef uint64_t vector;

struct tables
{
  char const *symbol;
  uint16_t const *pairs;
};

#include "kernel/common/encode-loop.h"
#include "kernel/common/pack-loop.h"

/* Convert between the host's byte order and little-endian.  */
static ALWAYS_INLINE uint64_t
little_endian (uint64_t word)
{
#ifdef WORDS_BIGENDIAN
  return bswap_64 (word);
#else
  return word;
#endif
}

/* Return the 8 bytes at IN as a big-endian number.  */
static ALWAYS_INLINE uint64_t
load_number (uint8_t const *in)
{
  uint64_t word;
  memcpy (&word, in, sizeof word);
  return bswap_64 (little_endian (word));
}

static ALWAYS_INLINE void
store (char *out, vector symbols)
{
  symbols = little_endian (symbols);
  memcpy (out, &symbols, sizeof symbols);
}

/* Store the low SIZE bytes of NUMBER, big-endian.  This writes a word.  */
static ALWAYS_INLINE void
store_number (uint8_t *out, uint64_t number, int size)
{
  store ((char *) out, bswap_64 (number << (64 - 8 * size)));
}

static ALWAYS_INLINE vector
drop_lanes (vector symbols, int count)
{
  return symbols >> (8 * count % 64);
}

/* Tabulate every pair of symbols, which halves the lookups.  */
static void
prepare_writer (struct writer *writer)
{
  int const bits = geometry_of (writer->packing).bits;
  uint16_t *pairs = writer->derived;
  for (int i = 0; i < 1 << 2 * bits; i++)
    pairs[i]
        = writer->symbol[i >> bits] | writer->symbol[i % (1 << bits)] << 8;
}

static ALWAYS_INLINE vector
encode_block (enum packing packing, struct tables const *tables,
              uint8_t const *in)
{
  uint64_t const lanes = 0x0101010101010101;
  char const *symbol = tables->symbol;
  int const bits = geometry_of (packing).bits;
  uint64_t number = load_number (in);
  vector symbols = 0;

  if (packing == PACK_BASE85)
    {
      uint32_t group = number >> 32;
#pragma GCC unroll 5
      for (int i = 0; i < 5; i++, group /= 85)
        symbols = symbols << 8 | symbol[group % 85];
    }
  else if (bits == 1)
    {
      /* Give each bit of the byte a lane.  The product is copies of the byte,
         9 bits apart, so the top bit of lane I is the byte's bit 7 - I.  */
      uint64_t ones = (*in * UINT64_C (0x8040201008040201)) >> 7 & lanes;
      if (packing == PACK_BASE2LSBF)
        ones = bswap_64 (ones);
      symbols = symbol[0] * lanes ^ (symbol[0] ^ symbol[1]) * ones;
    }
  else
    {
#pragma GCC unroll 4
      for (int i = 0; i < 4; i++)
        {
          uint64_t pair = number >> (64 - 2 * bits * (i + 1));
          symbols |= (vector) tables->pairs[pair % (1 << 2 * bits)] << 16 * i;
        }
    }
  return symbols;
}

static char *
encode (struct writer *writer, uint8_t const *in, idx_t size, char *out)
{
  struct tables const tables = { writer->symbol, writer->derived };
  RETURN_SPECIALIZED (encode_blocks, writer->packing, &tables, writer, in,
                      size, out)
}

static idx_t
translate (struct lookup const *lookup, uint8_t const *in, idx_t size,
           uint8_t *out)
{
  return translate_bytes (lookup, in, size, out);
}

static idx_t
translate_lines (struct lookup const *lookup, struct line_shape const *shape,
                 uint8_t const *in, idx_t size, uint8_t *out)
{
  idx_t const gap = shape->gap;
  idx_t const width = shape->width;
  if (size < GAP_MAX + width)
    return 0;

  struct gap_pattern const pattern = gap_pattern_of (shape);
  idx_t lines = 0;
  for (; size >= GAP_MAX + width && gap_matches (&pattern, in)
         && translate_bytes (lookup, in + gap, width, out) == width;
       lines++)
    {
      in += gap + width;
      size -= gap + width;
      out += width;
    }
  return lines;
}

/* WORD is made of fields of HALF bits, each holding a number of BITS bits.
   Join each pair of fields into one number of 2 * BITS bits.  LOW is the mask
   of the low field of every pair.  */
static ALWAYS_INLINE uint64_t
join_halves (uint64_t word, int half, int bits, uint64_t low)
{
  return (word >> half & low) << bits | (word & low);
}

/* Three joins make a number of 8 values:

       ..a ..b ..c ..d ..e ..f ..g ..h
       ....ab  ....cd  ....ef  ....gh
       ........abcd    ........efgh
       ................abcdefgh  */
static ALWAYS_INLINE void
pack_bits (enum packing packing, uint8_t const *values, uint8_t *out)
{
  int const bits = geometry_of (packing).bits;
  uint64_t word = load_number (values);
  if (packing == PACK_BASE2LSBF)
    word = bswap_64 (word);
  word = join_halves (word, 8, bits, 0x00ff00ff00ff00ff);
  word = join_halves (word, 16, 2 * bits, 0x0000ffff0000ffff);
  word = join_halves (word, 32, 4 * bits, 0x00000000ffffffff);
  store_number (out, word, bits);
}

static ALWAYS_INLINE int
pack_base85 (uint8_t const *values, uint8_t *out)
{
  uint64_t number = 0;
#pragma GCC unroll 5
  for (int i = 0; i < 5; i++)
    number = number * 85 + values[i];
  store_number (out, number, 4);
  return number <= UINT32_MAX;
}

static idx_t
pack (enum packing packing, uint8_t const *values, idx_t groups, uint8_t *out)
{
  RETURN_SPECIALIZED (pack_blocks, packing, values, groups, out)
}

struct kernel const portable_kernel = {
  .name = "portable",
  .prepare_writer = prepare_writer,
  .encode = encode,
  .translate = translate,
  .translate_lines = translate_lines,
  .pack = pack,
  .find_line = portable_find_line,
  .find_ends = portable_find_ends,
  .count_byte = portable_count_byte,
  .find_needle = portable_find_needle,
  .prepare_escape = portable_prepare_escape,
  .escape = portable_escape,
  .unescape = portable_unescape,
};
