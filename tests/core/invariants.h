/* Rules that hold for any input.  Each aborts if one is broken.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_TESTS_CORE_INVARIANTS_H
#define BASENC_TESTS_CORE_INVARIANTS_H

#include "harness.h"

/* Decode TEXT as JOB says.  All kernels and splits must agree on the output,
   the fault and its place, and
   on the warnings.  What the default mode accepts, forgiving and
   garbage-ignoring decoders must read alike; and strict decoding must accept
   just what the encoder writes.  */
void check_decoding (struct job job, struct span text);

/* Decode TEXT whole under the best kernel, and in pieces under the portable
   one.  The two must agree.  This is for fuzzing what lies above the codecs,
   where speed counts for more than trying every kernel.  */
void check_splitting (struct job job, struct span text);

/* JOB has an encoding to write, and TEXT is one valid value.  The result must
   be that of decoding and then encoding.  */
void check_recoding (struct job job, struct span text);

/* Encode RAW as JOB says.  All kernels and splits must agree, and the result
   must decode to RAW in every mode.  */
void check_round_trip (struct job job, struct span raw);

#endif
