/* Convert each input in turn, and say what went wrong.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/run.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/messages/diagnose.h"
#include "cli/messages/hint.h"
#include "cli/messages/report.h"
#include "cli/messages/usage-hint.h"
#include "fcntl--.h"
#include "io/files/output-file.h"
#include "io/files/unpack.h"
#include "io/folders/walk.h"
#include "io/pump.h"
#include "same-inode.h"
#include "xalloc.h"
#include "xbinary-io.h"

struct input
{
  char const *name;
  enum origin origin;
  struct inlet inlet;
  struct rereader rereader;
  struct buffer *head; /* The start of its current value.  */
};

/* The system takes the memory back at exit, faster than we could.  */
static struct
{
  struct job job;
  char const *output; /* The argument of -o, or null.  */
  struct output_file output_file;
  struct stream owner;  /* Of the memory that outlasts an input.  */
  struct stream stream; /* Of the current input.  */
  char *buffer;         /* For reading.  Null until the output is open.  */
  struct outlet out;
  struct unpacking unpacking;

  bool several; /* So each line and each message names its input.  */
  bool failed;
  bool gave;         /* Some input had what was wanted.  */
  bool bodies_match; /* Some input ended with FAULT_ONLY_BODIES.  */
  struct unread unread;
  struct unread links;
} run;

/* The output.  */

/* Keep a message after the lines of the inputs before it, and on a terminal,
   from running on from partial output.  */
static void
make_way (void)
{
  struct stat status;
  if (run.several)
    outlet_flush (&run.out);
  if (run.out.mid_line && isatty (STDERR_FILENO)
      && fstat (STDERR_FILENO, &status) == 0
      && SAME_INODE (status, run.out.status))
    fputc ('\n', stderr);
  run.out.mid_line = false;
}

static void
warn_of_unreadable (char const *path, int error)
{
  report (error, "warning: cannot compare with %s, so this may be saved twice",
          quote_file (path));
}

static void
open_output (void)
{
  struct choice *choice = &run.job.choice;
  int const fd = run.output ? output_file_open (&run.output_file, run.output)
                            : STDOUT_FILENO;
  if (fd < 0)
    fail (errno, "%s", quote_file (run.output));
  xset_binary_mode (fd, O_BINARY);
  outlet_init (&run.out, &run.owner, fd);
  run.buffer = stream_scratch (&run.owner, READ_SIZE);
  report_before (make_way);
  if (choice->unpack)
    {
      unpacking_init (&run.unpacking, &run.owner, choice, &run.out);
      choice->unpacker = &run.unpacking.unpacker;
      run.unpacking.warn_of_unreadable = warn_of_unreadable;
      if (run.output)
        run.unpacking.reserved_name
            = output_file_name_in (&run.output_file, choice->unpack);
    }
}

/* If standard output was never open, nothing has been written to it.  */
static void
close_output (void)
{
  struct outlet *out = &run.out;
  outlet_flush (out);
  if (!out->error && !run.failed
      && !(run.output ? output_file_commit (&run.output_file, out->fd)
                      : close (out->fd) == 0 || errno == EBADF))
    out->error = errno;

  if (out->error && run.output)
    report (out->error, "%s: write error", quote_file (run.output));
  else if (out->error)
    report (out->error, "write error");
}

/* One input.  */

static void
listen_to (MAYBE_UNUSED struct stream *stream, struct fault const *fault,
           enum severity severity)
{
  diagnose (fault, severity, &run.job);
}

/* INPUT has been passed over.  Count it if it could hold payloads unseen.  */
static void
count_unread (struct input const *input)
{
  struct span const head = buffer_span (input->head);
  struct file_format const *format = file_format_of (head);
  bool const text = run.stream.fault.kind != FAULT_NOT_TEXT
                    && find_byte (head.start, head.end, '\0') == head.end;
  if (!text && !(format && format->is_asset) && run.unread.count++ == 0)
    {
      run.unread.first = xstrdup (input->name);
      run.unread.format = format;
    }
}

/* Is the fault of INPUT only that it has nothing to give, and is that no
   failure or already explained?  */
static bool
is_excused (struct input const *input)
{
  struct choice const *choice = &run.job.choice;
  enum fault_kind const kind = run.stream.fault.kind;

  /* A mailbox without mail is an empty file, but a message never is.  */
  if (kind == FAULT_EMPTY)
    return choice->allow_empty && input->origin != ORIGIN_MESSAGE;
  return fault_is_of_absence (kind)
         && (choice_excuses_absence (choice) || run.stream.errors);
}

static void
report_end (struct input *input)
{
  struct stream const *stream = &run.stream;
  enum fault_kind const kind = stream->fault.kind;
  bool const passed_over
      = (input->origin == ORIGIN_DIRECTORY || input->origin == ORIGIN_MAILDIR)
        && fault_is_of_kind (kind);
  bool const refused = kind && !passed_over && !is_excused (input);
  run.gave |= !kind;
  run.bodies_match |= kind == FAULT_ONLY_BODIES;
  run.failed |= refused || stream->errors || input->inlet.error;
  if (passed_over && input->origin == ORIGIN_DIRECTORY)
    count_unread (input);

  if (!run.several)
    outlet_flush (&run.out);
  if (input->inlet.error)
    report (input->inlet.error, "read error");
  if (run.unpacking.error)
    report (run.unpacking.error, "%s", quote_file (run.unpacking.path->data));
  else if (refused && kind != FAULT_UNPACKING)
    {
      diagnose (&stream->fault, SEVERITY_ERROR, &run.job);
      if (run.job.decode)
        hint (stream, &run.job, buffer_span (input->head), &input->rereader);
    }
}

static void
convert (struct input *input)
{
  struct stream *stream = &run.stream;
  struct choice *choice = &run.job.choice;
  struct inlet *inlet = &input->inlet;
  stream_free (stream);
  stream_init (stream, run.owner.kernel);
  stream->listener = listen_to;
  input->head = stream_buffer (stream);
  choice->input = span_of (input->name);
  choice->names_input = run.several;
  if (run.job.decode)
    {
      rereader_init (&input->rereader, stream, inlet->fd,
                     S_ISREG (inlet->status.st_mode));
      inlet->rereader = &input->rereader;
    }

  /* The unpacker blocks signals and writes to the outlet, which only one
 thread may do.  */
  bool const one_thread = choice->unpack;
  pump_run (inlet, pipeline_new (stream, &run.job, &run.out.sink, input->head),
            &run.out, one_thread);
  if (choice->unpacker)
    choice->unpacker->finish (choice->unpacker);
}

static void
take_file (struct input *input)
{
  struct inlet const *inlet = &input->inlet;
  if (pump_would_loop (inlet, &run.out))
    {
      report (0, "%s: input file is output file", quote_file (input->name));
      run.failed = true;
      return;
    }

  report_about (run.several ? input->name : NULL);
  convert (input);
  report_end (input);
  /* Standard input may be named again.  */
  if ((inlet->fd != STDIN_FILENO || !run.several) && close (inlet->fd) != 0
      && !inlet->error)
    {
      report (errno, "read error");
      run.failed = true;
    }
  report_about (NULL);
}

/* All the inputs.  */

static void
report_unopened (char const *name, int error)
{
  report (error, "%s", quote_file (name));
  if (!run.several && (error == ENOENT || error == ENAMETOOLONG))
    hint_operand (name, &run.job, run.owner.kernel);
  run.failed = true;
}

static void
count_link (char const *path)
{
  if (run.links.count++ == 0)
    run.links.first = xstrdup (path);
}

/* Is the file FD, which is in a Maildir but is no message, a binary index?
   Dovecot's holds bits of mail, which must not be taken for payloads.  */
static bool
is_binary_index (int fd)
{
  unsigned char start[8];
  ssize_t const size = pread (fd, start, sizeof start, 0);
  bool const may_be_utf16 = size > 0 && *start >= 0xfe;
  return size > 0 && !may_be_utf16 && memchr (start, '\0', size);
}

/* Take the input NAME, which is open as FD unless that is negative.  Return
   whether the run can go on.  */
static bool
take_input (char const *name, int fd, enum origin origin)
{
  if (fd < 0)
    {
      report_unopened (name, errno);
      return true;
    }

  /* If the descriptor is bad, the first read will say so.  */
  struct stat status;
  if (fstat (fd, &status) != 0)
    status = (struct stat){ 0 };
  if (!run.buffer)
    open_output ();

  if (origin != ORIGIN_NAMED
      && (!S_ISREG (status.st_mode) || SAME_INODE (status, run.out.status)
          || (origin == ORIGIN_MAILDIR && is_binary_index (fd))))
    close (fd);
  else if (S_ISDIR (status.st_mode) && fd != STDIN_FILENO
           && choice_takes_many (&run.job.choice))
    {
      run.several = true;
      return walk (
          &(struct walker){ take_input, count_link, run.job.choice.unpack },
          name, fd);
    }
  else
    take_file (&(struct input){
        name, origin, .inlet = { fd, status, .buffer = run.buffer } });
  return !run.out.error && !run.unpacking.error;
}

static int
open_input (char const *name)
{
  if (!names_standard_stream (name))
    return open (name, O_RDONLY | O_BINARY);
  xset_binary_mode (STDIN_FILENO, O_BINARY);
  return STDIN_FILENO;
}

/* Would making DIRECTORY make one that is named ~?  */
static bool
would_create_tilde (char const *directory)
{
  bool found = false;
  for (char const *p = directory; !found && (p = strchr (p, '~')); p++)
    if ((p == directory || p[-1] == '/') && (!p[1] || p[1] == '/'))
      {
        char *prefix = ximemdup0 (directory, p + 1 - directory);
        found = access (prefix, F_OK) != 0;
        free (prefix);
      }
  return found;
}

/* Refuse a DIRECTORY that comes from a slip.  --unpack takes the next argument
   even if that was meant as the input, and shells expand no ~ after an '='. */
static bool
is_fit_to_unpack_in (char const *directory)
{
  struct stat status;
  if (stat (directory, &status) == 0 && !S_ISDIR (status.st_mode))
    {
      report (ENOTDIR, "%s", quote_file (directory));
      report (0, "hint: name a directory first, as in --unpack=DIR FILE");
      return false;
    }
  if (would_create_tilde (directory))
    {
      report (0, "%s: refusing to create a directory named ~",
              quote_file (directory));
      char const *below = directory + 1 + strspn (directory + 1, "/");
      if (*directory == '~' && (!*below || below[-1] == '/'))
        report (0, "hint: the shell expands no ~ after '='; use --unpack ~/%s",
                *below ? quote_file (below) : "");
      return false;
    }
  return true;
}

/* Several inputs have each been excused for having nothing to give.  */
static void
report_nothing_given (void)
{
  struct choice const *choice = &run.job.choice;
  struct fault const fault = {
    .kind = run.bodies_match                                ? FAULT_ONLY_BODIES
            : choice->select || choice_has_filters (choice) ? FAULT_NO_MATCH
                                                            : FAULT_NO_PAYLOAD,
    .subject = choice->unpack ? "attachment" : "payload",
  };
  diagnose (&fault, SEVERITY_ERROR, &run.job);
  if (run.bodies_match)
    hint_only_bodies ();
  run.failed = true;
}

bool
run_options (struct options const *options, struct kernel const *kernel)
{
  char const *const *names = options->inputs;
  run.job = options->job;
  run.output = options->output;
  run.several = names[1];
  stream_init (&run.owner, kernel);
  if (run.job.choice.unpack && !is_fit_to_unpack_in (run.job.choice.unpack))
    return false;

  while (*names && take_input (*names, open_input (*names), ORIGIN_NAMED))
    names++;

  if (run.unread.count)
    warn_of_unread (run.unread);
  if (run.links.count)
    warn_of_links (run.links);
  if (!run.gave && !run.failed && !run.out.error
      && !run.job.choice.allow_empty)
    report_nothing_given ();
  if (run.buffer)
    close_output ();
  return !run.failed && !run.out.error;
}
