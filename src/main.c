/* basenc: encode or decode data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include <errno.h>
#include <gmp.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/messages/diagnose.h"
#include "cli/messages/hint.h"
#include "cli/messages/report.h"
#include "cli/options.h"
#include "dirname.h"
#include "fcntl--.h"
#include "io/files/output-file.h"
#include "io/files/unpack.h"
#include "io/pump.h"
#include "kernel/dispatch.h"
#include "progname.h"
#include "xalloc.h"
#include "xbinary-io.h"

/* GMP aborts when memory runs out; have it say so and exit instead.  */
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

static int
open_input (char const *name)
{
  return open (name, O_RDONLY | O_BINARY);
}

/* Return OPEN_FILE (NAME), or STANDARD if NAME is null.  */
static int
descriptor_for (char const *name, int (*open_file) (char const *),
                int standard)
{
  if (!name)
    {
      xset_binary_mode (standard, O_BINARY);
      return standard;
    }
  int fd = open_file (name);
  if (fd < 0)
    fail (errno, "%s", quote_file (name));
  return fd;
}

static void
report_write_error (int errnum, struct options const *options)
{
  if (options->output)
    report (errnum, "%s: write error", quote_file (options->output));
  else
    report (errnum, "write error");
}

/* A stream whose listener can find the job.  */
struct run
{
  struct stream stream;
  struct options options;
};

static void
listen_to (struct stream *stream, struct fault const *fault,
           enum severity severity)
{
  diagnose (fault, severity, &((struct run *) stream)->options.job);
}

/* Convert IN to OUT.  Return false after reporting any failure.  */
static bool
convert (struct stream *stream, struct options *options, int in, int out)
{
  struct job *job = &options->job;
  struct pump pump;
  struct recall recall;
  struct unpacking unpacking = { 0 };
  if (!pump_init (&pump, stream, in, out))
    fail (0, "%s: input file is output file",
          quote_file (options->input ? options->input : "-"));
  if (job->decode)
    {
      recall_init (&recall, stream, in, pump.from_file);
      pump.recall = &recall;
    }
  if (job->choice.unpack)
    {
      unpacking_init (&unpacking, stream, &job->choice, &pump.sink);
      job->choice.unpacker = &unpacking.unpacker;
      /* Whatever ends the run, the files so far have been named.  */
      pump.prompt = true;
    }
  struct buffer *head = stream_buffer (stream);
  struct stage *pipeline = pipeline_new (stream, job, &pump.sink, head);

  enum pump_status status;
  do
    status = pump_step (&pump, pipeline);
  while (status == PUMP_MORE);

  if (pump.read_error)
    report (pump.read_error, "read error");
  if (unpacking.error)
    report (unpacking.error, "%s", quote_file (unpacking.path->data));
  else if (stream->fault.kind)
    {
      diagnose (&stream->fault, SEVERITY_ERROR, job);
      if (job->decode)
        hint (stream, job, buffer_span (head), &recall);
    }
  if (pump.write_error)
    report_write_error (pump.write_error, options);
  return status == PUMP_DONE && !stream->errors;
}

int
main (int argc, char **argv)
{
  /* Messages start with the bare name, getopt's too.  */
  argv[0] = last_component (argv[0]);
  set_program_name (argv[0]);
  mp_set_memory_functions (xmalloc, gmp_reallocate, NULL);

  /* The system takes the memory back at exit, faster than we could.  */
  static struct run run;
  struct options options = run.options = parse_options (argc, argv);
  stream_init (&run.stream, choose_kernel ());
  run.stream.listener = listen_to;
  int in = descriptor_for (options.input, open_input, STDIN_FILENO);
  int out = descriptor_for (options.output, output_file_open, STDOUT_FILENO);
  if (!convert (&run.stream, &options, in, out))
    return EXIT_FAILURE;

  if (close (in) != 0)
    fail (errno, "read error");
  /* If standard output was never open, nothing has been written to it.  */
  if (options.output ? !output_file_commit (out)
                     : close (out) != 0 && errno != EBADF)
    {
      report_write_error (errno, &options);
      return EXIT_FAILURE;
    }
  return EXIT_SUCCESS;
}
