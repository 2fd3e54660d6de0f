/* Rules that hold for any input.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "invariants.h"

static void
check_same (struct outcome const *a, struct outcome const *b)
{
  /* How soon a tolerant decoder is stopped depends on the reads.  */
  if (a->fault.kind == FAULT_NOT_DATA || b->fault.kind == FAULT_NOT_DATA)
    {
      CHECK (a->fault.kind && b->fault.kind);
      return;
    }
  CHECK (a->fault.kind == b->fault.kind);
  CHECK (!a->fault.kind
         || (a->fault.place.line > 0 && a->fault.place.column > 0));
  CHECK (a->fault.place.line == b->fault.place.line);
  CHECK (a->fault.place.column == b->fault.place.column);
  CHECK (a->fault.character == b->fault.character);
  /* So does what is written before a label has been recognised.  */
  CHECK (a->has_sign || b->has_sign
         || span_equal (buffer_span (&a->output), buffer_span (&b->output)));
}

/* Run JOB in many ways, and return the outcome that they all have.  Single
   bytes take none of the fast paths, so that run is the reference.  */
static struct outcome
agreed_outcome (struct job const *job, struct span input)
{
  struct outcome reference = run_job (job, &portable_kernel, input, 1);
  struct kernel const *kernel;
  for (int rank = 0; (kernel = test_kernel (rank)); rank++)
    for (int split = 0; split <= 1; split++)
      {
        struct outcome outcome
            = run_job (job, kernel, input, split * (2 << random_below (10)));
        check_same (&reference, &outcome);
        CHECK (reference.fault.kind || reference.said == outcome.said);
        outcome_free (&outcome);
      }
  return reference;
}

static bool
decodes_to (struct job job, int mode, struct span text, struct span raw)
{
  job.decode = true;
  job.mode = mode;
  return job_gives (&job, kernel_ranked (0), text, 0, raw);
}

/* Is TEXT what the encoder writes for RAW, give or take a final line end?  */
static bool
is_canonical (struct job job, struct span text, struct span raw)
{
  job.decode = false;
  job.width_given = true;
  struct outcome outcome = run_job (&job, kernel_ranked (0), raw, 0);
  struct span written = buffer_span (&outcome.output);
  written.end -= final_eol (written.start, written.end);
  if (final_eol (text.start, text.end)
      == (int) strlen (format_eol (&job.format)))
    text.end -= final_eol (text.start, text.end);
  bool same = span_equal (text, written);
  outcome_free (&outcome);
  return same;
}

void
check_decoding (struct job job, struct span text)
{
  job.decode = true;
  struct outcome outcome = agreed_outcome (&job, text);
  struct span raw = buffer_span (&outcome.output);
  bool const accepted = !outcome.fault.kind;
  bool const bare = !job.envelope && !job.lines;
  bool const quoted = job.format.encoding->family == FAMILY_ESCAPES;

  if (accepted && job.mode == 0 && !job.envelope)
    {
      CHECK (decodes_to (job, MODE_FORGIVING, text, raw));
      CHECK (decodes_to (job, ALLOW_GARBAGE, text, raw));
      if (bare && !quoted)
        CHECK (decodes_to (job, MODE_STRICT, text, raw)
               == is_canonical (job, text, raw));
    }
  if (accepted && job.mode == MODE_STRICT && !job.envelope)
    {
      CHECK (decodes_to (job, 0, text, raw));
      CHECK (!bare || quoted || is_canonical (job, text, raw));
    }
  outcome_free (&outcome);
}

void
check_splitting (struct job job, struct span text)
{
  /* Many small pieces of a long text would take the time of many inputs.  */
  int const most = (int) (span_size (text) / 128 + 1) << random_below (3);
  struct outcome whole = run_job (&job, kernel_ranked (0), text, 0);
  struct outcome split = run_job (&job, &portable_kernel, text, most);
  check_same (&whole, &split);
  CHECK (whole.errors == split.errors && whole.warnings == split.warnings);
  CHECK (whole.said == split.said);
  outcome_free (&whole);
  outcome_free (&split);
}

void
check_recoding (struct job job, struct span text)
{
  job.decode = true;
  struct job encoding = { .format = job_format (&job), .width_given = true };
  struct job decoding = job;
  decoding.to = NULL;
  struct outcome both = agreed_outcome (&job, text);
  struct outcome raw = run_job (&decoding, kernel_ranked (0), text, 0);
  CHECK (job_gives (&encoding, kernel_ranked (0), buffer_span (&raw.output), 0,
                    buffer_span (&both.output))
         == !both.fault.kind);
  outcome_free (&both);
  outcome_free (&raw);
}

void
check_round_trip (struct job job, struct span raw)
{
  job.decode = false;
  struct outcome outcome = agreed_outcome (&job, raw);
  CHECK (!outcome.fault.kind);
  int const modes[] = { 0, MODE_STRICT, MODE_FORGIVING, ALLOW_GARBAGE };
  for (size_t i = 0; i < sizeof modes / sizeof *modes; i++)
    CHECK (decodes_to (job, modes[i], buffer_span (&outcome.output), raw));
  outcome_free (&outcome);
}
