/* What the tests of the core and the fuzz targets share.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "harness.h"

#include "minmax.h"
#include "xalloc.h"
#include "recognise/sign.h"
#include "stream/collector.h"

static char last_run[512];
static uint64_t random_state;

void
check_failed (char const *file, int line, char const *condition)
{
  fprintf (stderr, "%s:%d: failed: %s\n%s\n", file, line, condition, last_run);
  abort ();
}

void
random_seed (uint64_t seed)
{
  random_state = seed;
}

int
random_below (int limit)
{
  random_state = random_state * 6364136223846793005U + 1442695040888963407U;
  return (int) ((random_state >> 32) * limit >> 32);
}

void
random_fill (void *bytes, idx_t size)
{
  for (idx_t i = 0; i < size; i++)
    ((uint8_t *) bytes)[i] = random_below (256);
}

char *
random_alphabet (char alphabet[VALUE_LIMIT], struct encoding const *encoding)
{
  memset (alphabet, 0, VALUE_LIMIT);
  for (int size = 0; size < encoding_radix (encoding);)
    {
      int symbol = '!' + random_below ('~' - ' ');
      if (!strchr (alphabet, symbol) && !(symbol == '=' && encoding->padded))
        alphabet[size++] = (char) symbol;
    }
  return alphabet;
}

struct kernel const *
test_kernel (int rank)
{
  struct kernel const *kernel = kernel_ranked (rank);
#if HAVE_SIMDE
  extern struct kernel const emulated_avx512_kernel;
  if (!kernel && kernel_ranked (rank - 1))
    return &emulated_avx512_kernel;
#endif
  return kernel;
}

static void
describe (struct job const *job, struct kernel const *kernel,
          struct span input, int most)
{
  struct format const *format = &job->format;
  snprintf (
      last_run, sizeof last_run,
      "last run: %s %s, envelope %s, mode %#x, width %jd, crlf %d, lines %d;"
      " kernel %s, %td bytes in pieces of %d",
      job->decode ? "decode" : "encode", format->encoding->name,
      job->envelope ? job->envelope->name : "none", (unsigned) job->mode,
      (intmax_t) format->width, format->crlf, job->lines, kernel->name,
      span_size (input), most);
}

static uint64_t said;

static void
listen_to (MAYBE_UNUSED struct stream *stream, struct fault const *fault,
           MAYBE_UNUSED enum severity severity)
{
  struct sign const sign = fault->sign ? *fault->sign : (struct sign){ 0 };
  uint64_t const words[]
      = { fault->kind,          fault->place.line,
          fault->payload,       sign.kind,
          sign.command_is_safe, sign.envelope ? sign.envelope->id + 1 : 0,
          sign.sequel };
  uint64_t hash = 0;
  for (size_t i = 0; i < sizeof words / sizeof *words; i++)
    hash = hash * 1000003 + words[i];
  said += hash;
}

struct outcome
run_job (struct job const *job, struct kernel const *kernel, struct span input,
         int most)
{
  describe (job, kernel, input, most);
  struct outcome outcome = { 0 };
  struct stream stream;
  stream_init (&stream, kernel);
  stream.listener = listen_to;
  said = 0;
  struct collector collector;
  collector_init (&collector, &stream, &outcome.output);
  struct sink *sink = &collector.sink;
  struct stage *pipeline
      = pipeline_new (&stream, job, sink, stream_buffer (&stream));

  bool fed = true;
  while (fed && span_size (input) > 0)
    {
      idx_t size = most ? 1 + random_below (most) : IDX_MAX;
      size = MIN (size, span_size (input));
      /* A copy lets a sanitizer see reads past the piece, or after it.  */
      char *piece = ximemdup (input.start, size);
      fed = stage_feed (pipeline, piece, size, false);
      free (piece);
      input.start += size;
    }
  fed = fed && stage_feed (pipeline, "", 0, true);
  CHECK (fed == !stream.fault.kind);

  sink->drain (sink);
  outcome.fault = stream.fault;
  outcome.has_sign = stream.fault.sign;
  outcome.errors = stream.errors;
  outcome.warnings = stream.warnings;
  outcome.said = said;
  stream_free (&stream);
  return outcome;
}

void
outcome_free (struct outcome *outcome)
{
  free (outcome->output.data);
}

bool
job_gives (struct job const *job, struct kernel const *kernel,
           struct span input, int most, struct span expected)
{
  struct outcome outcome = run_job (job, kernel, input, most);
  bool same = !outcome.fault.kind
              && span_equal (buffer_span (&outcome.output), expected);
  outcome_free (&outcome);
  return same;
}
