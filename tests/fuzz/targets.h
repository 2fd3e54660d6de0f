/* The fuzz targets.

   An input starts with three characters that choose a job:

     KIND   a digit, : or ; for the encoding, or the envelope, in the order of
   its table MODE   0 default, 1 strict, 2 forgiving, 3 ignore garbage, 4 both
   of those FLAGS  the low bits: CR LF, records, and four that differ by target

   Any other character means what its low bits say.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_TESTS_FUZZ_TARGETS_H
#define BASENC_TESTS_FUZZ_TARGETS_H

#include "stream/text.h"

void fuzz_decoders (struct span input);
void fuzz_quoted (struct span input);
void fuzz_envelopes (struct span input);

#endif
