/* Run the fuzz targets on their seeds, which include all past finds.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <glob.h>
#include <unistd.h>

#include "../core/harness.h"
#include "targets.h"

static void
replay_file (char const *name, void (*target) (struct span))
{
  fprintf (stderr, "%s\n", name);
  struct buffer input = { 0 };
  FILE *file = fopen (name, "rb");
  CHECK (file);
  for (int byte; (byte = getc (file)) != EOF;)
    buffer_put (&input, byte);
  CHECK (!ferror (file) && fclose (file) == 0);
  target (buffer_span (&input));
  free (input.data);
}

static void
replay (char const *pattern, void (*target) (struct span))
{
  glob_t seeds;
  CHECK (glob (pattern, 0, NULL, &seeds) == 0);
  for (size_t i = 0; i < seeds.gl_pathc; i++)
    replay_file (seeds.gl_pathv[i], target);
  globfree (&seeds);
}

int
main (void)
{
  char const *srcdir = getenv ("srcdir");
  CHECK (chdir (srcdir ? srcdir : ".") == 0);
  replay ("tests/fuzz/seeds/decoders/*", fuzz_decoders);
  replay ("tests/fuzz/seeds/quoted/*", fuzz_quoted);
  replay ("tests/fuzz/seeds/envelopes/*", fuzz_envelopes);
  return EXIT_SUCCESS;
}
