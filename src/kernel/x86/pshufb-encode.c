/* Encode with AVX2 or SSSE3.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <stdint.h>
#include <string.h>

#include "kernel/common/lanes.h"
#include "kernel/x86/pshufb-vector.h"

struct tables
{
  bool by_offset; /* See struct derived.  */
  bool consecutive;
  vector offsets;
  vector alphabet[6];
};

#include "kernel/common/encode-stride-loop.h"

/* The rows of 16 that the alphabet takes up.  */
static ALWAYS_INLINE int
alphabet_rows (enum packing packing)
{
  int const bits = geometry_of (packing).bits;
  return ((bits ? 1 << bits : 85) + 15) / 16;
}

/* In most base64 alphabets the first 26 symbols are consecutive in ASCII, and
   so are the next 26.  Those two runs and the other 12 values make 14 ranges,
   and a symbol is its value plus the offset for its range.  That takes half
   the instructions of looking it up in the alphabet's four rows of 16.  */
struct derived
{
  uint8_t offsets[16];
  bool offsets_fit; /* The alphabet is of that kind.  */
  bool consecutive; /* It is one run of 85 characters, as in Ascii85.  */
};

static int
range_of (int value)
{
  return value < 26 ? 0 : value < 52 ? 1 : value - 50;
}

void
KERNEL_FUNCTION (prepare_writer) (struct writer *writer)
{
  struct derived *derived = writer->derived;
  *derived = (struct derived){ .offsets_fit = writer->packing == PACK_BASE64 };
  for (int value = 0; value < 64; value++)
    derived->offsets[range_of (value)] = writer->symbol[value] - value;
  for (int value = 0; value < 64; value++)
    if (derived->offsets[range_of (value)]
        != (uint8_t) (writer->symbol[value] - value))
      derived->offsets_fit = false;

  derived->consecutive = writer->packing == PACK_BASE85;
  for (int value = 0; value < 85; value++)
    derived->consecutive &= writer->symbol[value] == writer->symbol[0] + value;
}

/* Return the symbols for VALUES.  RANGE is range_of for each lane; a true
   comparison gives -1.  */
static ALWAYS_INLINE vector
add_offsets (vector offsets, vector values)
{
  vector range = MM (sub_epi8) (MM (subs_epu8) (values, MM (set1_epi8) (51)),
                                MM (cmpgt_epi8) (values, MM (set1_epi8) (25)));
  return MM (add_epi8) (values, MM (shuffle_epi8) (offsets, range));
}

/* The split functions return the values for a block of the bytes at IN.  For
   base2, copy each byte to 8 lanes, and let each lane keep one bit.  */
static ALWAYS_INLINE vector
split_base2 (uint8_t const *in, bool lsb_first)
{
  uint32_t bytes;
  memcpy (&bytes, in, sizeof bytes);
  vector copies = spread_bytes (bytes);
  vector bit = MM (set1_epi64x) (lsb_first ? (int64_t) 0x8040201008040201
                                           : 0x0102040810204080);
  return MM (min_epu8) (copies & bit, MM (set1_epi8) (1));
}

/* Each 16-bit lane gets the two bytes that hold a pair of values.  The lanes
   need different shifts, for which there is no instruction, so multiply each
   by a power of two.  In base32, for a pair that starts at the third bit:

       pair             ..aaaaab bbbb....
       high product     ........ ...aaaaa
       low product      ...bbbbb ........  */
static ALWAYS_INLINE vector
split_bits (uint8_t const *in, int bits, bool may_look_back)
{
#define FIRST_FACTOR(n, bits) (1 << ((bits) + PAIR_OFFSET (n, bits)))
#define SECOND_FACTOR(n, bits) (1 << (2 * (bits) + PAIR_OFFSET (n, bits) - 8))
#define SPLIT(bits)                                                   \
  {                                                                   \
    { LANES_16 (PAIR_BYTE, bits) }, { LANES_8 (FIRST_FACTOR, bits) }, \
    {                                                                 \
      LANES_8 (SECOND_FACTOR, bits)                                   \
    }                                                                 \
  }
  static struct
  {
    uint8_t order[16];
    uint16_t first[8], second[8];
  } const splits[] = { [4] = SPLIT (4), [5] = SPLIT (5), [6] = SPLIT (6) };

  short const mask = (short) ((1 << bits) - 1);
  uint8_t const *order = splits[bits].order;
  vector pairs = may_look_back ? shuffle_astride (in, 2 * bits, order)
                               : shuffle (load_segments (in, 2 * bits), order);
  vector first = MM (mulhi_epu16) (pairs, load_repeated (splits[bits].first));
  vector second
      = MM (mullo_epi16) (pairs, load_repeated (splits[bits].second));
  return (first & MM (set1_epi16) (mask))
         | (second & MM (set1_epi16) ((short) (mask << 8)));
}

/* Divide each 32-bit lane of *NUMBER by 85 * 85, and return the remainders
   in the low 16 bits of the lanes.  */
static ALWAYS_INLINE vector
divide_by_7225 (vector *number)
{
  vector const reciprocal = MM (set1_epi64x) (RECIPROCAL_7225);
  vector even = MM (mul_epu32) (*number, reciprocal);
  vector odd = MM (mul_epu32) (MM (srli_epi64) (*number, 32), reciprocal);
  vector high = join_high_32 (even, odd);
  vector quotient = MM (srli_epi32) (high, SHIFT_7225 - 32);
  vector remainder = MM (sub_epi16) (
      *number, MM (mullo_epi16) (quotient, MM (set1_epi32) (7225)));
  *number = quotient;
  return remainder;
}

/* Each 32-bit lane makes the five digits ABCDE of a group.  The first segment
   holds groups 0 to 3, and a second one groups 3 to 6, so that neither needs
   a digit from the other.

       number        A . . .    A . . .    A . . .    A . . .
       rest          B C D E    B C D E    B C D E    B C D E
       segment 0     ABCDE ABCDE ABCDE A
       segment 1      BCDE ABCDE ABCDE ..  */
static ALWAYS_INLINE vector
split_base85 (uint8_t const *in)
{
#define FROM_NUMBER(i, first) \
  (((first) + (i)) % 5 ? 0x80 : ((first) + (i)) / 5 * 4)
#define FROM_REST(i, first) \
  (((first) + (i)) % 5 ? GATHER ((first) + (i), 5, 4) - 1 : 0x80)
  static uint8_t const swap[] = { LANES_16 (GATHER_REVERSED, 4, 4) };
  static uint8_t const from_number[]
      = { LANES_16 (FROM_NUMBER, 0), LANES_16 (FROM_NUMBER, 1) };
  static uint8_t const from_rest[]
      = { LANES_16 (FROM_REST, 0), LANES_16 (FROM_REST, 1) };

  vector number = shuffle (load_segments (in, 12), swap);
  vector de = divide_by_7225 (&number);
  vector bc = divide_by_7225 (&number);
  vector pairs = join_low_16 (bc, de);
  vector bd = MM (srli_epi16) (
      MM (mulhi_epu16) (pairs, MM (set1_epi16) ((short) RECIPROCAL_85)),
      SHIFT_85 - 16);
  vector ce
      = MM (sub_epi16) (pairs, MM (mullo_epi16) (bd, MM (set1_epi16) (85)));
  vector rest = bd | MM (slli_epi16) (ce, 8);
  return MM (shuffle_epi8) (number, load (from_number))
         | MM (shuffle_epi8) (rest, load (from_rest));
}

static ALWAYS_INLINE vector
split_block (enum packing packing, uint8_t const *in, bool may_look_back)
{
  int const bits = geometry_of (packing).bits;
  return bits == 0   ? split_base85 (in)
         : bits == 1 ? split_base2 (in, packing == PACK_BASE2LSBF)
                     : split_bits (in, bits, may_look_back);
}

static ALWAYS_INLINE vector
spell (enum packing packing, struct tables const *tables, vector values)
{
  if (tables->consecutive)
    return MM (add_epi8) (values, tables->offsets);
  if (tables->by_offset)
    return add_offsets (tables->offsets, values);
  return look_up_rows (tables->alphabet, alphabet_rows (packing), values);
}

static ALWAYS_INLINE void
store_at_least (void *out, MAYBE_UNUSED int size, vector bytes)
{
  store (out, bytes);
}

static ALWAYS_INLINE char *
encode_by_rows (enum packing packing, struct writer *writer, uint8_t const *in,
                idx_t size, char *out)
{
  struct tables tables = { .by_offset = false };
  load_rows (tables.alphabet, alphabet_rows (packing), writer->symbol);
  return encode_strides (packing, &tables, writer, in, size, out);
}

char *
KERNEL_FUNCTION (encode) (struct writer *writer, uint8_t const *in, idx_t size,
                          char *out)
{
  struct derived const *derived = writer->derived;
  if (derived->offsets_fit)
    {
      struct tables const tables
          = { .by_offset = true, .offsets = load_repeated (derived->offsets) };
      return encode_strides (PACK_BASE64, &tables, writer, in, size, out);
    }
  if (derived->consecutive)
    {
      struct tables const tables
          = { .consecutive = true,
              .offsets = MM (set1_epi8) (writer->symbol[0]) };
      return encode_strides (PACK_BASE85, &tables, writer, in, size, out);
    }
  RETURN_SPECIALIZED (encode_by_rows, writer->packing, writer, in, size, out)
}
