/* The parts of translating that no kernel does with vectors.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_KERNEL_COMMON_SCALAR_H
#define BASENC_KERNEL_COMMON_SCALAR_H

#include <stdint.h>
#include <string.h>

#include "kernel/kernel.h"

/* Translate a byte at a time.  */
static ALWAYS_INLINE idx_t
translate_bytes (struct lookup const *lookup, uint8_t const *in, idx_t size,
                 uint8_t *out)
{
#pragma GCC unroll 8
  for (idx_t i = 0; i < size; i++)
    if ((out[i] = lookup->value[in[i]]) >= VALUE_LIMIT)
      return i;
  return size;
}

/* The gap of a line shape, in a form that is quick to compare: MODEL is
   GAP_MAX bytes that start with the gap, and MASK selects the gap from them.
   So making a pattern and matching it each read GAP_MAX bytes.  */
struct gap_pattern
{
  uint64_t model[2];
  uint64_t mask[2];
};

static ALWAYS_INLINE struct gap_pattern
gap_pattern_of (struct line_shape const *shape)
{
  static uint64_t const masks[4] = { UINT64_MAX, UINT64_MAX, 0, 0 };
  struct gap_pattern pattern;
  static_assert (sizeof pattern.model == GAP_MAX, "a gap fits in two words");
  memcpy (pattern.model, shape->model, GAP_MAX);
  memcpy (pattern.mask, (char const *) masks + GAP_MAX - shape->gap, GAP_MAX);
  return pattern;
}

static ALWAYS_INLINE bool
gap_word_matches (struct gap_pattern const *pattern, uint8_t const *in, int i)
{
  uint64_t word;
  memcpy (&word, in + i * sizeof word, sizeof word);
  return !((word ^ pattern->model[i]) & pattern->mask[i]);
}

static ALWAYS_INLINE bool
gap_matches (struct gap_pattern const *pattern, uint8_t const *in)
{
  return gap_word_matches (pattern, in, 0)
         && (__builtin_expect (!pattern->mask[1], 1)
             || gap_word_matches (pattern, in, 1));
}

#endif
