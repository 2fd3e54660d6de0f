/* Check the codec against gnulib's base64 and base32.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "base32.h"
#include "base64.h"
#include "harness.h"

enum
{
  SIZE_LIMIT = 400
};

struct peer
{
  enum encoding_id id;
  idx_t (*encode) (char const *, idx_t, char **);
  bool (*is_symbol) (char);
};

static void
test_lengths (struct peer const *peer, struct kernel const *kernel)
{
  struct job job
      = { .format.encoding = &encodings[peer->id], .width_given = true };
  for (int size = 0; size <= SIZE_LIMIT; size++)
    {
      char bytes[SIZE_LIMIT];
      char *text;
      random_fill (bytes, size);
      peer->encode (bytes, size, &text);
      struct span const raw = { bytes, bytes + size };
      for (int most = 0; most <= 200; most += 100)
        {
          job.decode = false;
          CHECK (job_gives (&job, kernel, raw, most, span_of (text)));
          job.decode = true;
          CHECK (job_gives (&job, kernel, span_of (text), most, raw));
        }
      free (text);
    }
}

/* Strict decoding must refuse just the bytes that gnulib calls no symbol.  */
static void
test_every_byte (struct peer const *peer, struct kernel const *kernel)
{
  struct job const job = { .decode = true,
                           .mode = MODE_STRICT,
                           .format.encoding = &encodings[peer->id] };
  for (int position = 0; position < 64; position++)
    for (int byte = 0; byte <= UINT8_MAX; byte++)
      {
        char text[72];
        memset (text, 'A', sizeof text);
        text[position] = (char) byte;
        struct outcome outcome = run_job (
            &job, kernel, (struct span){ text, text + sizeof text }, 0);
        CHECK (!outcome.fault.kind == peer->is_symbol ((char) byte));
        if (!outcome.fault.kind)
          {
            char *again;
            peer->encode (outcome.output.data, outcome.output.size, &again);
            CHECK (span_equal (span_of (again),
                               (struct span){ text, text + sizeof text }));
            free (again);
          }
        else if (byte != '=')
          CHECK (outcome.fault.place.column == position + 1);
        outcome_free (&outcome);
      }
}

int
main (void)
{
  static struct peer const peers[] = {
    { BASE64, base64_encode_alloc, isbase64 },
    { BASE32, base32_encode_alloc, isbase32 },
  };
  struct kernel const *kernel;
  for (int rank = 0; (kernel = test_kernel (rank)); rank++)
    for (size_t i = 0; i < sizeof peers / sizeof *peers; i++)
      {
        test_lengths (&peers[i], kernel);
        test_every_byte (&peers[i], kernel);
      }
  return EXIT_SUCCESS;
}
