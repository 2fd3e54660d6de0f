/* basenc: encode or decode data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/messages/report.h"
#include "cli/run.h"
#include "dirname.h"
#include "io/files/signals.h"
#include "kernel/dispatch.h"
#include "progname.h"
#include "xalloc.h"

/* GMP's own allocator aborts when memory runs out.  With this one, basenc
   prints its usual message and exits.  */
static void *
gmp_reallocate (void *block, MAYBE_UNUSED size_t old_size, size_t size)
{
  return xrealloc (block, size);
}

static struct kernel const *
choose_kernel (void)
{
  char const *name = getenv ("BASENC_KERNEL");
  struct kernel const *kernel
      = name && *name ? kernel_named (name) : kernel_ranked (0);
  if (!kernel)
    fail (0,
          "BASENC_KERNEL: %s cannot run here; --kernels lists those that can",
          quote_argument (name));
  return kernel;
}

int
main (int argc, char **argv)
{
  /* Start messages with "basenc" and not "/usr/bin/basenc".  getopt_long
     takes the name for its own messages from ARGV[0].  */
  argv[0] = last_component (argv[0]);
  set_program_name (argv[0]);
  /* Give each message one write instead of three.  */
  setvbuf (stderr, NULL, _IOLBF, BUFSIZ);
  mp_set_memory_functions (xmalloc, gmp_reallocate, NULL);
  obey_signals_as_process_1 ();

  struct options const options = parse_options (argc, argv);
  return run_options (&options, choose_kernel ()) ? EXIT_SUCCESS
                                                  : EXIT_FAILURE;
}
