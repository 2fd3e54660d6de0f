/* Convert each input in turn, and say what went wrong.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/run.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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

enum
{
  /* The most damaged payloads of one input that get a hint, since each hint
     reads the input again.  */
  DAMAGE_HINTS_MAX = 8
};

struct input
{
  char const *name;
  enum origin origin;
  struct inlet inlet;
  struct rereader rereader;
  struct buffer *head; /* The start of the value being decoded, for hints.  */
};

/* The state of the whole command.  Its memory is never freed, because the
   system does that faster at exit.  */
static struct
{
  struct job job;
  char const *output; /* The argument of -o, or null.  */
  struct output_file output_file;
  struct secrecy secrecy;
  struct stream owner;  /* Owns the memory that is used for all inputs.  */
  struct stream stream; /* The conversion of the current input.  */
  char *buffer;         /* For reading.  Null until the output is open.  */
  struct outlet out;
  struct unpacking unpacking;

  /* The faults for which a decoder gave up on a payload of the current input,
     as it does on a PEM block with invalid data.  Their hints must wait until
     the input has been read.  */
  struct fault damage[DAMAGE_HINTS_MAX];
  int damage_count;

  /* There are several operands or a directory, so each line of output and each
     message names its input.  */
  bool several;

  bool failed;       /* The exit status is to be 1.  */
  bool found_any;    /* Some input had what was wanted.  */
  bool bodies_match; /* Some input ended with FAULT_ONLY_BODIES.  */

  /* For the warnings at the end.  */
  struct skipped_files unread; /* Files in directories that are not text.  */
  struct skipped_files links;  /* Symbolic links in Maildirs.  */
} run;

/* The output.  */

/* This is called before each message.  With several inputs, write the pending
   output first, so that the message follows the lines of earlier inputs.  And
   if the output has stopped in the middle of a line on the terminal that the
   message goes to, start a new line.  */
static void
prepare_for_message (void)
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
  report_before (prepare_for_message);
  if (output_file_is_new (&run.output_file))
    choice->secrecy = &run.secrecy;
  /* Under --to, only the pipeline sees the decoded bytes.  */
  if (run.job.decode && !run.job.to && !choice_prints_lines (choice))
    run.out.secrecy = choice->secrecy;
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

/* Put the file of -o in place.  On failure return false, with errno set.  */
static bool
commit_output (void)
{
  int const withheld = secrecy_withheld (&run.secrecy, run.owner.kernel);
  return output_file_commit (&run.output_file, run.out.fd,
                             NEW_FILE_MODE & ~withheld);
}

/* Finish the output, and report any write error.  The file of -o is replaced
   only if nothing has failed.  EBADF from closing standard output is no error:
   it was closed from the start, and any write to it has failed already.  */
static void
close_output (void)
{
  struct outlet *out = &run.out;
  outlet_flush (out);
  if (!out->error && !run.failed
      && !(run.output ? commit_output ()
                      : close (out->fd) == 0 || errno == EBADF))
    out->error = errno;

  if (out->error && run.output)
    report (out->error, "%s: write error", quote_file (run.output));
  else if (out->error)
    report (out->error, "write error");
}

/* One input.  */

static void
print_fault (MAYBE_UNUSED struct stream *stream, struct fault const *fault,
             enum severity severity)
{
  diagnose (fault, severity, &run.job);
  if (severity == SEVERITY_ERROR && fault->beyond_saving
      && run.damage_count < DAMAGE_HINTS_MAX)
    run.damage[run.damage_count++] = *fault;
}

/* INPUT was found in a directory, and is no envelope.  If it is not text, nor
   an image or a font, it may be an archive or the like with payloads inside,
   so count it for the warning at the end.  */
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

/* Should the fault that stopped INPUT go unreported?  Only the lack of a
   wanted payload can be excused: by --allow-empty, because other inputs may
   have one, or because an earlier error has explained it.  */
static bool
is_excused (struct input const *input)
{
  struct choice const *choice = &run.job.choice;
  enum fault_kind const kind = run.stream.fault.kind;

  /* An empty file may be a mailbox with no mail in it.  But in the cur or new
     of a Maildir each file should be a message, so there it is an error.  */
  if (kind == FAULT_EMPTY)
    return choice->allow_empty && input->origin != ORIGIN_MESSAGE;
  return fault_is_no_payload (kind)
         && (choice_excuses_absence (choice) || run.stream.errors);
}

/* INPUT has been converted as far as it can be.  Print any error and hint,
   and note the result for the exit status.  */
static void
report_outcome (struct input *input)
{
  struct stream const *stream = &run.stream;
  enum fault_kind const kind = stream->fault.kind;
  /* A directory may hold any kind of file, so it is no failure if one that was
     found there is not an envelope.  */
  bool const passed_over
      = (input->origin == ORIGIN_DIRECTORY || input->origin == ORIGIN_MAILDIR)
        && fault_is_wrong_envelope (kind);
  bool const refused = kind && !passed_over && !is_excused (input);
  run.found_any |= !kind;
  run.bodies_match |= kind == FAULT_ONLY_BODIES;
  run.failed |= refused || stream->errors || input->inlet.error;
  if (passed_over && input->origin == ORIGIN_DIRECTORY)
    count_unread (input);

  if (!run.several)
    outlet_flush (&run.out);
  for (int i = 0; i < run.damage_count; i++)
    hint_damage (stream, &run.damage[i], &run.job, buffer_span (input->head),
                 &input->rereader);
  run.damage_count = 0;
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
  stream->listener = print_fault;
  input->head = stream_buffer (stream);
  choice->input = span_of (input->name);
  choice->several_inputs = run.several;
  if (run.job.decode)
    {
      rereader_init (&input->rereader, stream, inlet->fd,
                     S_ISREG (inlet->status.st_mode));
      inlet->rereader = &input->rereader;
    }

  /* It would not be safe for a second thread to make files from inside the
     pipeline, as --unpack does.  */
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

  /* As with cp, a file's mode limits that of the output.  If fstat has failed,
     assume the worst.  */
  mode_t const mode = inlet->status.st_mode;
  if (S_ISREG (mode) || mode == 0)
    secrecy_withhold (&run.secrecy, withheld_by_mode ((int) mode));

  report_about (run.several ? input->name : NULL);
  convert (input);
  report_outcome (input);
  /* With several inputs, keep standard input open: "-" may come again.  */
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

/* Is the file FD, which is in a Maildir but is not a message, one of a
   mailer's binary indexes?  Dovecot's cache holds bits of mail, which must not
   be taken for payloads.  A NUL near the start tells, unless the file may
   start with the byte-order mark of UTF-16.  */
static bool
is_binary_index (int fd)
{
  unsigned char start[8];
  ssize_t const size = pread (fd, start, sizeof start, 0);
  bool const may_be_utf16 = size > 0 && *start >= 0xfe;
  return size > 0 && !may_be_utf16 && memchr (start, '\0', size);
}

/* Should the file FD, with this STATUS, be skipped without a message?  Among
   the files found in a directory, skip those that are not regular, this
   command's own output, and a mailer's indexes.  Never skip an operand.  */
static bool
is_ignored (int fd, struct stat const *status, enum origin origin)
{
  return origin != ORIGIN_NAMED
         && (!S_ISREG (status->st_mode) || SAME_INODE (*status, run.out.status)
             || (origin == ORIGIN_MAILDIR && is_binary_index (fd)));
}

/* Convert the file or directory NAME, which is open as FD.  If FD is negative,
   errno says why it could not be opened.  Return whether to go on to further
   inputs, which only a failure to write prevents.  */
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

  if (is_ignored (fd, &status, origin))
    close (fd);
  else if (S_ISDIR (status.st_mode) && fd != STDIN_FILENO
           && choice_prints_lines (&run.job.choice))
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

/* Does the path DIRECTORY have a component "~" that does not exist yet?  */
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

/* If DIRECTORY, the argument of --unpack, shows one of two common mistakes,
   report that and return false.  In "--unpack mail.eml", the file that was
   meant as the input is taken for the directory.  In "--unpack=~/x", the shell
   does not expand the ~.  */
static bool
check_unpack_directory (char const *directory)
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

/* With several inputs, one that has no wanted payload gets no message.  Report
   that none of them had one.  */
static void
report_nothing_found (void)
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
  if (run.job.choice.unpack && !check_unpack_directory (run.job.choice.unpack))
    return false;

  while (*names && take_input (*names, open_input (*names), ORIGIN_NAMED))
    names++;

  if (run.unread.count)
    warn_of_unread (run.unread);
  if (run.links.count)
    warn_of_links (run.links);
  if (!run.found_any && !run.failed && !run.out.error
      && !run.job.choice.allow_empty)
    report_nothing_found ();
  if (run.buffer)
    close_output ();
  return !run.failed && !run.out.error;
}
