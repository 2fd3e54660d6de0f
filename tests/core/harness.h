/* What the tests of the core and the fuzz targets share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_TESTS_CORE_HARNESS_H
#define BASENC_TESTS_CORE_HARNESS_H

#include <stdio.h>
#include <stdlib.h>

#include "kernel/dispatch.h"
#include "pipeline.h"

#define CHECK(condition) \
  ((condition) ? (void) 0 : check_failed (__FILE__, __LINE__, #condition))

/* Say what failed, and in which job if one has run, and abort.  */
_Noreturn void check_failed (char const *file, int line,
                             char const *condition);

/* A generator that gives the same numbers everywhere.  */
void random_seed (uint64_t seed);
int random_below (int limit);
void random_fill (void *bytes, idx_t size);

/* Fill ALPHABET with one that --alphabet takes for ENCODING, and return it. */
char *random_alphabet (char alphabet[VALUE_LIMIT], struct encoding const *);

/* Like kernel_ranked, but followed by AVX-512 in emulation if that is built.
 */
struct kernel const *test_kernel (int rank);

struct outcome
{
  struct buffer output;
  struct fault fault;
  bool has_sign; /* FAULT had a sign, which has gone with its stream.  */
  int64_t errors;
  int64_t warnings;
  uint64_t said; /* A hash of what those were, in any order.  */
};

/* Run JOB on INPUT, fed in random pieces of up to MOST bytes, or whole if
   MOST is 0.  Free the result with outcome_free.  */
struct outcome run_job (struct job const *, struct kernel const *,
                        struct span input, int most);
void outcome_free (struct outcome *);

/* Does JOB turn INPUT into EXPECTED, without a fault?  */
bool job_gives (struct job const *, struct kernel const *, struct span input,
                int most, struct span expected);

#endif
