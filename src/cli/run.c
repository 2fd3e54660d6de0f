/* Convert each input in turn, and say what went wrong.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/run.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/messages/diagnose.h"
#include "cli/messages/hint.h"
#include "cli/messages/report.h"
#include "cli/messages/usage-hint.h"
#include "fcntl--.h"
#include "io/files/output-file.h"
#include "io/files/unpack.h"
#include "io/pump.h"
#include "io/relay.h"
#include "io/folders/walk.h"
#include "same-inode.h"
#include "xbinary-io.h"
#include "envelope/formats/formats.h"
#include "xalloc.h"

struct run
{
  struct options options;
  struct stream owner; /* Of the memory that outlasts an input.  */
  struct pump pump;
  struct unpacking unpacking;
  bool begun;   /* The output is open.  */
  bool several; /* So each line and each message names its input.  */
  bool failed;
  bool gave; /* Some input had what was wanted.  */

  /* The files in directories that were left because they are not text.  */
  int64_t unread;
  char *first_unread;
  struct file_format const *first_format;

  /* The current input.  */
  struct stream stream;
  struct recall recall;
};

/* The system takes the memory back at exit, faster than we could.  */
static struct run run;

static void
listen_to (MAYBE_UNUSED struct stream *stream, struct fault const *fault,
           enum severity severity)
{
  if (!relay_has_overrun (&run.pump))
    diagnose (fault, severity, &run.options.job);
}

/* Keep a message after the lines of the inputs before it, and on a terminal,
   from running on from partial output.  */
static void
make_way (void)
{
  struct pump *pump = &run.pump;
  struct stat status;
  if (run.several)
    pump_flush (pump);
  if (pump->mid_line && isatty (STDERR_FILENO)
      && fstat (STDERR_FILENO, &status) == 0
      && SAME_INODE (status, pump->out_status))
    fputc ('\n', stderr);
  pump->mid_line = false;
}

static void
open_output (void)
{
  char const *name = run.options.output;
  struct choice *choice = &run.options.job.choice;
  int const out = name ? output_file_open (name) : STDOUT_FILENO;
  if (out < 0)
    fail (errno, "%s", quote_file (name));
  xset_binary_mode (out, O_BINARY);
  pump_init (&run.pump, &run.owner, out);
  report_before (make_way);
  if (choice->unpack)
    {
      unpacking_init (&run.unpacking, &run.owner, choice);
      choice->unpacker = &run.unpacking.unpacker;
    }
  run.begun = true;
}

/* The input NAME, which starts with HEAD, has been passed over.  */
static void
count_unread (char const *name, struct span head)
{
  struct file_format const *format = file_format_of (head);
  bool const text = run.stream.fault.kind != FAULT_NOT_TEXT
                    && find_byte (head.start, head.end, '\0') == head.end;
  if (!text && !(format && format->is_asset) && run.unread++ == 0)
    {
      run.first_unread = xstrdup (name);
      run.first_format = format;
    }
}

/* Report how the current input has ended.  HEAD is the start of the value at
 * fault.  */
static void
report_end (char const *name, enum origin origin, struct span head)
{
  struct stream const *stream = &run.stream;
  struct job const *job = &run.options.job;
  enum fault_kind const kind = stream->fault.kind;
  bool const passed_over
      = origin == ORIGIN_DIRECTORY && fault_is_of_kind (kind);
  bool const excused
      = passed_over || (run.several && fault_is_of_absence (kind));
  if (passed_over)
    count_unread (name, head);
  run.gave |= !kind;
  run.failed |= (kind && !excused) || stream->errors || run.pump.read_error;

  if (!run.several)
    pump_flush (&run.pump);
  if (run.pump.read_error)
    report (run.pump.read_error, "read error");
  if (run.unpacking.error)
    report (run.unpacking.error, "%s", quote_file (run.unpacking.path->data));
  else if (kind && !excused)
    {
      diagnose (&stream->fault, SEVERITY_ERROR, job);
      if (job->decode)
        hint (stream, job, head, &run.recall);
    }
}

/* Convert the input NAME of SIZE bytes, which the pump is connected to.  */
static void
convert (char const *name, off_t size, enum origin origin)
{
  struct stream *stream = &run.stream;
  struct job *job = &run.options.job;
  struct pump *pump = &run.pump;
  stream_free (stream);
  stream_init (stream, run.owner.kernel);
  stream->listener = listen_to;
  job->choice.input = span_of (name);
  job->choice.names_input = run.several;
  report_about (run.several ? name : NULL);
  if (job->decode)
    {
      recall_init (&run.recall, stream, pump->in, pump->from_file);
      pump->recall = &run.recall;
    }
  /* Whatever ends the run, the files so far have been named.  */
  pump->prompt |= job->choice.unpack != NULL;

  struct buffer *head = stream_buffer (stream);
  struct stage *pipeline = pipeline_new (stream, job, &pump->sink, head);
  if (run.several || relay_run (pump, pipeline, size))
    pump_run (pump, pipeline);
  if (job->choice.unpack)
    run.unpacking.unpacker.finish (&run.unpacking.unpacker, NULL);
  report_end (name, origin, buffer_span (head));
  /* Standard input may be named again.  */
  if ((pump->in != STDIN_FILENO || !run.several) && close (pump->in) != 0
      && !pump->read_error)
    {
      report (errno, "read error");
      run.failed = true;
    }
  report_about (NULL);
}

/* Take the input NAME, which is open as FD unless that is negative.  Return
   whether the run can go on.  */
static bool
take_input (char const *name, int fd, enum origin origin)
{
  if (fd < 0)
    {
      int const error = errno;
      report (error, "%s", quote_file (name));
      if (!run.several && (error == ENOENT || error == ENAMETOOLONG))
        hint_operand (name, &run.options.job, run.owner.kernel);
      run.failed = true;
      return true;
    }

  /* If the descriptor is bad, the first read will say so.  */
  struct stat status;
  if (fstat (fd, &status) != 0)
    status = (struct stat){ 0 };
  if (!run.begun)
    open_output ();
  if (origin != ORIGIN_NAMED
      && (!S_ISREG (status.st_mode)
          || SAME_INODE (status, run.pump.out_status)))
    close (fd);
  else if (S_ISDIR (status.st_mode) && fd != STDIN_FILENO
           && choice_takes_many (&run.options.job.choice))
    {
      run.several = true;
      return walk (
          &(struct walker){ take_input, run.options.job.choice.unpack }, name,
          fd);
    }
  else if (pump_connect (&run.pump, fd, &status))
    convert (name, status.st_size, origin);
  else
    {
      report (0, "%s: input file is output file", quote_file (name));
      run.failed = true;
    }
  return !run.pump.write_error && !run.unpacking.error;
}

static int
open_input (char const *name)
{
  if (!names_standard_stream (name))
    return open (name, O_RDONLY | O_BINARY);
  xset_binary_mode (STDIN_FILENO, O_BINARY);
  return STDIN_FILENO;
}

/* Return 0, or the errno value of a write that has failed.  */
static int
close_output (void)
{
  struct pump *pump = &run.pump;
  pump_flush (pump);
  if (pump->write_error || run.failed)
    return pump->write_error;
  /* If standard output was never open, nothing has been written to it.  */
  bool const closed = run.options.output
                          ? output_file_commit (pump->out)
                          : close (pump->out) == 0 || errno == EBADF;
  return closed ? 0 : errno;
}

/* --unpack takes the next argument for DIR, even if that is the input.  */
static bool
is_fit_to_unpack_in (char const *directory)
{
  struct stat status;
  if (stat (directory, &status) != 0 || S_ISDIR (status.st_mode))
    return true;
  report (ENOTDIR, "%s", quote_file (directory));
  report (0, "hint: name a directory first, as in --unpack=DIR FILE");
  return false;
}

bool
run_options (struct options const *options, struct kernel const *kernel)
{
  struct choice const *choice = &options->job.choice;
  run.options = *options;
  if (choice->unpack && !is_fit_to_unpack_in (choice->unpack))
    return false;
  run.several = options->inputs[1];
  stream_init (&run.owner, kernel);
  for (char const *const *name = options->inputs;
       *name && take_input (*name, open_input (*name), ORIGIN_NAMED);)
    name++;

  if (run.unread)
    warn_of_unread (run.unread, run.first_unread, run.first_format);
  if (!run.gave && !run.failed && !run.pump.write_error)
    {
      diagnose (&(struct fault){ .kind = choice->select
                                                 || choice_has_filters (choice)
                                             ? FAULT_NO_MATCH
                                             : FAULT_NO_PAYLOAD,
                                 .subject
                                 = choice->unpack ? "attachment" : "payload" },
                SEVERITY_ERROR, &options->job);
      run.failed = true;
    }
  int const error = run.begun ? close_output () : 0;
  if (error && options->output)
    report (error, "%s: write error", quote_file (options->output));
  else if (error)
    report (error, "write error");
  return !run.failed && !error;
}
