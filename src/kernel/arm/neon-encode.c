/* Encode with NEON.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/arm/neon.h"

#include <arm_neon.h>

#include "kernel/common/lanes.h"

typedef uint8x16_t vector;

struct tables
{
  uint8x16x4_t alphabet;
};

#include "kernel/common/encode-loop.h"

/* Each 16-bit lane makes two values.  In base32, at an offset of 2 bits:

       pair             ..aaaaab bbbb....
       shifted          aaaaabbb bb000000
       first            00000000 000aaaaa
       second           000bbbbb 00000000  */
static ALWAYS_INLINE vector
encode_block (enum packing packing, struct tables const *tables,
              uint8_t const *in)
{
#define SPLIT(bits)                                                 \
  {                                                                 \
    { LANES_16 (PAIR_BYTE, bits) }, { LANES_8 (PAIR_OFFSET, bits) } \
  }
  static struct
  {
    uint8_t order[16];
    int16_t offsets[8];
  } const splits[] = { [4] = SPLIT (4), [5] = SPLIT (5), [6] = SPLIT (6) };
  int const bits = geometry_of (packing).bits;

  vector pairs = vqtbl1q_u8 (vld1q_u8 (in), vld1q_u8 (splits[bits].order));
  uint16x8_t shifted = vshlq_u16 (vreinterpretq_u16_u8 (pairs),
                                  vld1q_s16 (splits[bits].offsets));
  uint16x8_t first = shifted >> (16 - bits);
  uint16x8_t second
      = (shifted << (2 * bits - 8)) & vdupq_n_u16 (((1 << bits) - 1) << 8);
  vector values = vreinterpretq_u8_u16 (first | second);

  /* A lookup takes longer for each register in its table.  */
  vector const *rows = tables->alphabet.val;
  uint8x16x2_t const two_rows = { { rows[0], rows[1] } };
  return bits == 4   ? vqtbl1q_u8 (rows[0], values)
         : bits == 5 ? vqtbl2q_u8 (two_rows, values)
                     : vqtbl4q_u8 (tables->alphabet, values);
}

static ALWAYS_INLINE void
store (char *out, vector symbols)
{
  vst1q_u8 ((uint8_t *) out, symbols);
}

static ALWAYS_INLINE vector
drop_lanes (vector symbols, int count)
{
  return vqtbl1q_u8 (symbols, vld1q_u8 (lane_numbers + count));
}

char *
neon_encode (struct writer *writer, uint8_t const *in, idx_t size, char *out)
{
  struct tables const tables
      = { vld1q_u8_x4 ((uint8_t const *) writer->symbol) };
  switch (writer->packing)
    {
    case PACK_BASE16:
      return encode_blocks (PACK_BASE16, &tables, writer, in, size, out);
    case PACK_BASE32:
      return encode_blocks (PACK_BASE32, &tables, writer, in, size, out);
    case PACK_BASE64:
      return encode_blocks (PACK_BASE64, &tables, writer, in, size, out);
    default:
      /* For these the portable kernel needs no derived tables.  */
      return portable_kernel.encode (writer, in, size, out);
    }
}
