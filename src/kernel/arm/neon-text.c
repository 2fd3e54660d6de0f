/* Work on lines and escapes with NEON.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/arm/neon.h"

#include <arm_neon.h>
#include <stdint.h>

#include "kernel/common/lanes.h"
#include "kernel/common/shuffles.h"

enum
{
  BLOCK = 16
};

typedef uint8x16_t vector;

/* Lanes of all ones or zeros.  */
typedef vector marks;

static ALWAYS_INLINE vector
load (void const *in)
{
  return vld1q_u8 (in);
}

struct escape_tables
{
  vector introducer;
  vector digits; /* XORed with the introducer; see shuffles.h.  */
  void const *shuffles;
};

#define KERNEL_FUNCTION(name) neon_##name

#include "kernel/common/line-loop.h"

#include "kernel/common/escape-loop.h"
#include "kernel/common/needle-loop.h"

/* Lane I keeps only bit I % 8, and adding neighbours three times sums each
   half of the vector into one byte.  */
static ALWAYS_INLINE uint64_t
mask_of (marks lanes)
{
  vector bits = lanes & load (lane_bits);
  bits = vpaddq_u8 (bits, bits);
  bits = vpaddq_u8 (bits, bits);
  bits = vpaddq_u8 (bits, bits);
  return vgetq_lane_u16 (vreinterpretq_u16_u8 (bits), 0);
}

static ALWAYS_INLINE vector
load_once (char const *in)
{
  return load (in);
}

static ALWAYS_INLINE marks
marks_of (uint64_t mask)
{
  vector const copies = vcombine_u8 (vdup_n_u8 ((uint8_t) mask),
                                     vdup_n_u8 ((uint8_t) (mask >> 8)));
  return vtstq_u8 (copies, load (lane_bits));
}

static ALWAYS_INLINE marks
are (vector bytes, char byte)
{
  return vceqq_u8 (bytes, vdupq_n_u8 (byte));
}

static ALWAYS_INLINE vector
rows_for (vector bytes, struct byte_set set)
{
  return vqtbl1q_u8 (load (set.rows), bytes & 15);
}

static ALWAYS_INLINE marks
are_in_rows (vector bytes, vector rows)
{
  return vtstq_u8 (rows, vqtbl1q_u8 (load (row_bits), bytes >> 4));
}

static ALWAYS_INLINE vector
select_lanes (marks marked, vector chosen, vector other)
{
  return vbslq_u8 (marked, chosen, other);
}

static ALWAYS_INLINE vector
load_nibble_table (uint8_t const *table)
{
  return load (table);
}

static ALWAYS_INLINE vector
look_up_nibbles (vector table, vector bytes)
{
  return vqtbl1q_u8 (table, bytes & 0x8f);
}

static ALWAYS_INLINE int
count_in_stride (char byte, char const *p)
{
  vector sum = vdupq_n_u8 (0);
#pragma GCC unroll 4
  for (int i = 0; i < NEEDLE_STRIDE; i += BLOCK)
    sum -= are (load (p + i), byte);
  return vaddvq_u8 (sum);
}

/* Interleaving gives each byte the two lanes that shuffles.h describes.  */
static ALWAYS_INLINE char *
put_escaped (struct escape_tables const *tables, vector bytes, marks plain,
             char *out)
{
  vector const high = vqtbl1q_u8 (tables->digits, bytes >> 4);
  vector const low = vqtbl1q_u8 (tables->digits, bytes & 15);
  uint8x16x2_t const spread
      = vzipq_u8 (vbslq_u8 (plain, bytes ^ tables->introducer, high), low);
  struct escape_shuffle const *rows = tables->shuffles;
  uint64_t const mask = mask_of (plain);
#pragma GCC unroll 2
  for (int i = 0; i < 2; i++)
    {
      struct escape_shuffle const *row = &rows[mask >> 8 * i & 0xff];
#pragma GCC unroll 2
      for (int j = 0; j < 3 * 8; j += BLOCK)
        vst1q_u8 ((uint8_t *) out + j,
                  vqtbl1q_u8 (spread.val[i], load (row->order + j))
                      ^ tables->introducer);
      out += row->size;
    }
  return out;
}

static ALWAYS_INLINE vector
digit_values (vector digits)
{
  vector const decimal = digits - '0';
  vector const letter = vqaddq_u8 ((digits | 0x20) - 'a', vdupq_n_u8 (10));
  return vbslq_u8 (vcltq_u8 (decimal, vdupq_n_u8 (10)), decimal, letter);
}

static ALWAYS_INLINE vector
shift_in (vector before, vector bytes)
{
  return vextq_u8 (before, bytes, 15);
}

static ALWAYS_INLINE marks
join_digits (vector high, vector low, marks chosen, vector *bytes)
{
  *bytes = vbslq_u8 (chosen, high << 4 | low, *bytes);
  return vcltq_u8 (high | low, vdupq_n_u8 (16));
}

static ALWAYS_INLINE char *
put_kept (struct escape_tables const *tables, vector bytes, uint64_t kept,
          char *out)
{
  uint8_t const(*orders)[8] = tables->shuffles;
#pragma GCC unroll 2
  for (int i = 0; i < 2; i++, kept >>= 8)
    {
      uint8x8_t const order
          = vld1_u8 (orders[kept & 0xff]) + vdup_n_u8 (8 * i);
      vst1_u8 ((uint8_t *) out, vqtbl1_u8 (bytes, order));
      out += __builtin_popcountll (kept & 0xff);
    }
  return out;
}

static ALWAYS_INLINE void
put_offsets (uint16_t *ends, uint64_t found, idx_t base)
{
  put_offsets_singly (ends, found, base);
}

static ALWAYS_INLINE struct escape_tables
escape_tables_of (struct escapes const *escapes)
{
  vector const introducer = vdupq_n_u8 (escapes->introducer);
  return (struct escape_tables){ introducer,
                                 load (escapes->digits) ^ introducer,
                                 escapes->derived };
}
