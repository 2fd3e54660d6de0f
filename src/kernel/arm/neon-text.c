/* Work on lines and escapes with NEON.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/arm/neon.h"

#include <arm_neon.h>

#include "kernel/lanes.h"

enum
{
  BLOCK = 16
};

typedef uint8x16_t vector;

static ALWAYS_INLINE vector
load (void const *in)
{
  return vld1q_u8 (in);
}

#include "kernel/line-loop.h"

/* Each lane of CHOSEN, all ones or zeros, keeps one bit, and three sums of
   neighbours collect those of each half.  */
static ALWAYS_INLINE uint64_t
lanes_of (vector chosen)
{
  static uint8_t const weights[] = { LANES_16 (ROW_BIT, 16) };
  vector bits = chosen & load (weights);
  bits = vpaddq_u8 (bits, bits);
  bits = vpaddq_u8 (bits, bits);
  bits = vpaddq_u8 (bits, bits);
  return vgetq_lane_u16 (vreinterpretq_u16_u8 (bits), 0);
}

static ALWAYS_INLINE vector
are (vector bytes, char byte)
{
  return vceqq_u8 (bytes, vdupq_n_u8 (byte));
}

static ALWAYS_INLINE uint64_t
lanes_equal (vector bytes, char byte)
{
  return lanes_of (are (bytes, byte));
}

static ALWAYS_INLINE uint64_t
lanes_in (vector bytes, struct byte_set set)
{
  return lanes_of (vtstq_u8 (vqtbl1q_u8 (load (set.rows), bytes & 15),
                             vqtbl1q_u8 (load (row_bits), bytes >> 4)));
}

char const *
neon_find_line (struct byte_set const *starts, char const *p, char const *end)
{
  return find_line_in_blocks (starts, p, end);
}
