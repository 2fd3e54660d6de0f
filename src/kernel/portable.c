/* The kernel in plain C.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/kernel.h"

#include <byteswap.h>

enum
{
  BLOCK = 8
};

struct tables
{
  uint8_t const *value;
};

#include "kernel/decode-loop.h"

/* Convert between the host's byte order and big-endian.  */
static ALWAYS_INLINE uint64_t
big_endian (uint64_t word)
{
#ifdef WORDS_BIGENDIAN
  return word;
#else
  return bswap_64 (word);
#endif
}

static ALWAYS_INLINE uint64_t
load_word (uint8_t const *in)
{
  uint64_t word;
  memcpy (&word, in, sizeof word);
  return big_endian (word);
}

/* Store the low SIZE bytes of NUMBER.  This writes a whole word.  */
static ALWAYS_INLINE void
store_number (uint8_t *out, uint64_t number, int size)
{
  uint64_t word = big_endian (number << (64 - 8 * size));
  memcpy (out, &word, sizeof word);
}

/* Return the group at IN as a big-endian number.  */
static ALWAYS_INLINE uint64_t
load_group (uint8_t const *in, int size)
{
  uint64_t number = 0;
#pragma GCC unroll 8
  for (int i = 0; i < size; i++)
    number = number << 8 | in[i];
  return number;
}

static ALWAYS_INLINE void
encode_group (enum packing packing, char const *symbol, uint8_t const *in,
              char *out)
{
  struct geometry const group = geometry_of (packing);
  unsigned const radix = group.bits ? 1U << group.bits : 85;
  uint64_t number = load_group (in, group.bytes);
#pragma GCC unroll 8
  for (int i = 0; i < group.symbols; i++, number /= radix)
    out[packing == PACK_BASE2LSBF ? i : group.symbols - 1 - i]
        = symbol[number % radix];
}

static ALWAYS_INLINE idx_t
encode_groups (enum packing packing, struct writer *writer, uint8_t const *in,
               idx_t size)
{
  struct geometry const group = geometry_of (packing);
  struct wrap wrap = writer->wrap;
  char *out = writer->out;

  idx_t used = 0;
  for (; used <= size - group.bytes; used += group.bytes)
    if (wrap.room > group.symbols)
      {
        encode_group (packing, writer->symbol, in + used, out);
        out += group.symbols;
        wrap.room -= group.symbols;
      }
    else
      {
        char symbols[GROUP_MAX];
        encode_group (packing, writer->symbol, in + used, symbols);
        for (int i = 0; i < group.symbols; i++)
          out = wrap_put (&wrap, out, symbols[i]);
      }

  writer->wrap.room = wrap.room;
  writer->out = out;
  return used;
}

static idx_t
encode (struct writer *writer, uint8_t const *in, idx_t size)
{
  RETURN_SPECIALIZED (encode_groups, writer->packing, writer, in, size)
}

static ALWAYS_INLINE int
translate_block (struct tables const *tables, uint8_t const *in, int wanted,
                 uint8_t *out)
{
#pragma GCC unroll 8
  for (int i = 0; i < wanted; i++)
    if ((out[i] = tables->value[in[i]]) >= VALUE_LIMIT)
      return i;
  return wanted;
}

static idx_t
translate (struct lookup const *lookup, uint8_t const *in, idx_t size,
           uint8_t *out)
{
  struct tables const tables = { lookup->value };
  return translate_run (&tables, lookup, in, size, out);
}

static idx_t
translate_lines (struct lookup const *lookup, struct line_shape const *shape,
                 uint8_t const *in, idx_t size, uint8_t *out)
{
  struct tables const tables = { lookup->value };
  return translate_shaped (&tables, shape, in, size, out);
}

/* Join the halves of each field of 2 * HALF bits, which hold BITS bits each.
   LOW selects the low halves.  */
static ALWAYS_INLINE uint64_t
join_halves (uint64_t word, int half, int bits, uint64_t low)
{
  return (word >> half & low) << bits | (word & low);
}

/*     ..a ..b ..c ..d ..e ..f ..g ..h
       ....ab  ....cd  ....ef  ....gh
       ........abcd    ........efgh
       ................abcdefgh  */
static ALWAYS_INLINE void
pack_bits (enum packing packing, uint8_t const *values, uint8_t *out)
{
  int const bits = geometry_of (packing).bits;
  uint64_t word = load_word (values);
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
  .encode = encode,
  .translate = translate,
  .translate_lines = translate_lines,
  .pack = pack,
};
