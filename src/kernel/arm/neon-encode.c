/* Encode with NEON.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/arm/neon.h"

#include <arm_neon.h>
#include <stdint.h>

#include "kernel/common/lanes.h"

typedef uint8x16_t vector;

/* The alphabet, in one, two and four registers.  A lookup in more registers is
   slower, so each encoding uses as few as it can.  These are pointers because
   GCC keeps a tuple of vectors in registers only if it is a variable of its
   own.  */
struct tables
{
  uint8x16_t const *base16;
  uint8x16x2_t const *base32;
  uint8x16x4_t const *base64;
  /* Reordered alphabets for the second and third symbols of a base64 group.
     See encode_stride.  */
  uint8x16x4_t const *second;
  uint8x16x4_t const *third;
};

#include "kernel/common/encode-loop.h"

/* The shift, to the right if negative, that puts pair N at the bottom.  */
#define PAIR_SHIFT(n, bits) (PAIR_OFFSET (n, bits) + 2 * (bits) -16)

/* Return the symbols for VALUES.  */
static ALWAYS_INLINE vector
spell (enum packing packing, struct tables const *tables, vector values)
{
  return packing == PACK_BASE16   ? vqtbl1q_u8 (*tables->base16, values)
         : packing == PACK_BASE32 ? vqtbl2q_u8 (*tables->base32, values)
                                  : vqtbl4q_u8 (*tables->base64, values);
}

/* Each 16-bit lane gets the two bytes that hold a pair of values.  In base32,
   for a pair that starts at the third bit:

       pair             ..aaaaab bbbb....
       shifted          0000..aa aaabbbbb
       inserted         aaabbbbb 0..aaaaa
       masked           000bbbbb 000aaaaa  */
static ALWAYS_INLINE vector
encode_block (enum packing packing, struct tables const *tables,
              uint8_t const *in)
{
#define SPLIT(bits)                                                \
  {                                                                \
    { LANES_16 (PAIR_BYTE, bits) }, { LANES_8 (PAIR_SHIFT, bits) } \
  }
  static struct
  {
    uint8_t order[16];
    int16_t shifts[8];
  } const splits[] = { [4] = SPLIT (4), [5] = SPLIT (5), [6] = SPLIT (6) };
  int const bits = geometry_of (packing).bits;

  vector pairs = vqtbl1q_u8 (vld1q_u8 (in), vld1q_u8 (splits[bits].order));
  uint16x8_t shifted = vshlq_u16 (vreinterpretq_u16_u8 (pairs),
                                  vld1q_s16 (splits[bits].shifts));
  vector inserted
      = vreinterpretq_u8_u16 (vsliq_n_u16 (shifted >> bits, shifted, 8));
  return spell (packing, tables, inserted & vdupq_n_u8 ((1 << bits) - 1));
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

/* Return the number of symbols in a stride, the several blocks that the main
   loop encodes at once.  */
static ALWAYS_INLINE int
stride_of (enum packing packing)
{
  return packing == PACK_BASE64 ? 64 : 32;
}

/* Write at OUT the symbols of a stride.  In base64, LD3 deals the bytes out to
   three vectors, so that lane N of each belongs to group N, and ST4
   interleaves the symbols, so nothing need be shuffled.  The second and third
   values each take bits from two bytes.  Merging those in the wrong order
   saves an instruction, and their alphabets are reordered to match:

       bytes        aaaaaaBB   bbbbCCCC   ccdddddd
       shifted      00aaaaaa   00bbbb..   00cc....
       merged                  00bbbbBB   00ccCCCC   00dddddd  */
static ALWAYS_INLINE void
encode_stride (enum packing packing, struct tables const *tables,
               uint8_t const *in, char *out)
{
  if (packing == PACK_BASE64)
    {
      uint8x16x3_t const groups = vld3q_u8 (in);
      vector const *bytes = groups.val;
      uint8x16x4_t const symbols = { {
          spell (packing, tables, bytes[0] >> 2),
          vqtbl4q_u8 (*tables->second,
                      vbslq_u8 (vdupq_n_u8 (3), bytes[0], bytes[1] >> 2)),
          vqtbl4q_u8 (*tables->third,
                      vbslq_u8 (vdupq_n_u8 (15), bytes[1], bytes[2] >> 2)),
          spell (packing, tables, bytes[2] & 63),
      } };
      vst4q_u8 ((uint8_t *) out, symbols);
    }
  else if (packing == PACK_BASE16)
    {
      vector const bytes = vld1q_u8 (in);
      uint8x16x2_t const symbols = { { spell (packing, tables, bytes >> 4),
                                       spell (packing, tables, bytes & 15) } };
      vst2q_u8 ((uint8_t *) out, symbols);
    }
  else /* No load deals bytes out to five vectors, as base32 would need.  */
    {
      store (out, encode_block (packing, tables, in));
      store (out + 16, encode_block (packing, tables, in + 10));
    }
}

void
neon_prepare_writer (struct writer *writer)
{
  char *second = writer->derived;
  char *third = second + 64;
  for (int i = 0; i < 64; i++)
    {
      second[i] = writer->symbol[i % 4 << 4 | i / 4];
      third[i] = writer->symbol[i % 16 << 2 | i / 16];
    }
}

/* Encode a stride at a time while the line has room for one.  Otherwise encode
   a single block, since put_block can put a line end inside that.  */
static ALWAYS_INLINE char *
encode_strides (enum packing packing, struct writer *writer, uint8_t const *in,
                idx_t size, char *out)
{
  uint8_t const *const alphabet = (uint8_t const *) writer->symbol;
  uint8x16_t const base16 = vld1q_u8 (alphabet);
  uint8x16x2_t const base32 = vld1q_u8_x2 (alphabet);
  uint8x16x4_t const base64 = vld1q_u8_x4 (alphabet);
  uint8x16x4_t const second = vld1q_u8_x4 (writer->derived);
  uint8x16x4_t const third = vld1q_u8_x4 ((uint8_t *) writer->derived + 64);
  struct tables const tables = { &base16, &base32, &base64, &second, &third };
  struct geometry const group = geometry_of (packing);
  int const stride = stride_of (packing);
  int const stride_bytes = stride / group.symbols * group.bytes;
  idx_t const block = sizeof (vector);
  /* A block may read more bytes than it takes.  */
  idx_t const reach = stride_bytes + (packing == PACK_BASE32 ? block : 0);
  uint8_t const *const end = in + size;
  struct wrap wrap = writer->wrap;

  while (end - in >= reach)
    if (wrap.room >= stride)
      {
        encode_stride (packing, &tables, in, out);
        in += stride_bytes;
        out += stride;
        if ((wrap.room -= stride) == 0)
          {
            out = wrap_put_eol (&wrap, out);
            wrap.room = wrap.width;
          }
      }
    else
      {
        out = put_block (&wrap, out, encode_block (packing, &tables, in),
                         block);
        in += block / group.symbols * group.bytes;
      }

  writer->wrap.room = wrap.room;
  return in == end
             ? out
             : encode_blocks (packing, &tables, writer, in, end - in, out);
}

char *
neon_encode (struct writer *writer, uint8_t const *in, idx_t size, char *out)
{
  switch (writer->packing)
    {
    case PACK_BASE16:
      return encode_strides (PACK_BASE16, writer, in, size, out);
    case PACK_BASE32:
      return encode_strides (PACK_BASE32, writer, in, size, out);
    case PACK_BASE64:
      return encode_strides (PACK_BASE64, writer, in, size, out);
    default:
      /* This is safe although the portable kernel has not prepared WRITER: it
         uses no derived table for base2 or base 85.  */
      return portable_kernel.encode (writer, in, size, out);
    }
}
