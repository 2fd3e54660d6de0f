/* Read the command line.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/options.h"

#include <getopt.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/conflicts.h"
#include "cli/help.h"
#include "cli/messages/report.h"
#include "cli/messages/usage-hint.h"
#include "closeout.h"
#include "envelope/payload/media-types.h"
#include "progname.h"
#include "xalloc.h"
#include "xstrtol.h"

enum
{
  /* getopt_long returns this for an operand.  --input=FILE has the same code,
     since it means the same as the operand FILE.  */
  OPERAND = 1,

  ALLOW_EMPTY_OPTION = CHAR_MAX + 1,
  ALPHABET_OPTION,
  CRLF_OPTION,
  ENVELOPE_OPTION,
  EXCLUDE_OPTION,
  FIELDS_OPTION,
  FORGIVING_OPTION,
  HELP_OPTION,
  INCLUDE_OPTION,
  KERNELS_OPTION,
  LABEL_OPTION,
  LINES_OPTION,
  LIST_OPTION,
  LOWER_OPTION,
  NO_PADDING_OPTION,
  NULL_OPTION,
  SELECT_OPTION,
  SHALLOW_OPTION,
  STRICT_OPTION,
  TO_OPTION,
  UNIQUE_OPTION,
  UNPACK_OPTION,
  UTF8_OPTION,
  VERSION_OPTION,
  FIRST_ENCODING_OPTION /* Followed by one for each encoding.  */
};

/* The long options, apart from the names of the encodings.

   An abbreviation must keep the meaning that it has in GNU basenc.  So "i" has
   an entry of its own, since --include and --input would make it
   ambiguous.  */
static struct option const fixed_options[] = {
  { "adjust-extension", no_argument, NULL, 'E' },
  { "allow-empty", no_argument, NULL, ALLOW_EMPTY_OPTION },
  { "alphabet", required_argument, NULL, ALPHABET_OPTION },
  { "break", required_argument, NULL, 'w' },
  { "crlf", no_argument, NULL, CRLF_OPTION },
  { "decode", no_argument, NULL, 'd' },
  { "envelope", required_argument, NULL, ENVELOPE_OPTION },
  { "exclude", required_argument, NULL, EXCLUDE_OPTION },
  { "fields", required_argument, NULL, FIELDS_OPTION },
  { "forgiving", no_argument, NULL, FORGIVING_OPTION },
  { "help", no_argument, NULL, HELP_OPTION },
  { "i", no_argument, NULL, 'i' },
  { "ignore-garbage", no_argument, NULL, 'i' },
  { "include", required_argument, NULL, INCLUDE_OPTION },
  { "input", required_argument, NULL, OPERAND },
  { "kernels", no_argument, NULL, KERNELS_OPTION },
  { "label", required_argument, NULL, LABEL_OPTION },
  { "lines", no_argument, NULL, LINES_OPTION },
  { "list", no_argument, NULL, LIST_OPTION },
  { "lower", no_argument, NULL, LOWER_OPTION },
  { "no-padding", no_argument, NULL, NO_PADDING_OPTION },
  { "null", no_argument, NULL, NULL_OPTION },
  { "output", required_argument, NULL, 'o' },
  { "select", required_argument, NULL, SELECT_OPTION },
  { "shallow", no_argument, NULL, SHALLOW_OPTION },
  { "strict", no_argument, NULL, STRICT_OPTION },
  { "to", required_argument, NULL, TO_OPTION },
  { "unique", no_argument, NULL, UNIQUE_OPTION },
  { "unpack", required_argument, NULL, UNPACK_OPTION },
  { "utf8", no_argument, NULL, UTF8_OPTION },
  { "version", no_argument, NULL, VERSION_OPTION },
  { "wrap", required_argument, NULL, 'w' },
  { NULL, 0, NULL, 0 },
};

/* Return the encoding that the program's name implies, as when it is run
   through a link named base64; or null.  An installer may have added a prefix
   or a suffix, so look for a substring, trying the longer names first.  */
static struct encoding const *
encoding_of_program_name (void)
{
  static enum encoding_id const named[]
      = { BASE64URL, BASE64, BASE32HEX, BASE32 };
  for (size_t i = 0; i < sizeof named / sizeof *named; i++)
    if (strstr (program_name, encodings[named[i]].name))
      return &encodings[named[i]];
  return NULL;
}

static void
print_usage (void)
{
  print_help (!encoding_of_program_name ());
}

static _Noreturn void
print_and_exit (void (*print) (void))
{
  /* Buffer the whole text, so that it is close_stdout that writes it.  If an
     earlier write failed, close_stdout would no longer know the reason.  */
  static char buffer[8192];
  setvbuf (stdout, buffer, _IOFBF, sizeof buffer);
  atexit (close_stdout);
  print ();
  exit (EXIT_SUCCESS);
}

/* Parse the argument of -w, or report it and return -1.  As in GNU basenc, a
   number that is too large means 0, which is no wrapping.  */
static int64_t
parse_width (char const *text)
{
  intmax_t width;
  strtol_error status = xstrtoimax (text, NULL, 10, &width, "");
  if (status > LONGINT_OVERFLOW || width < 0)
    {
      report (0, "invalid wrap size: %s", quote_argument (text));
      return -1;
    }
  return status == LONGINT_OVERFLOW ? 0 : width;
}

/* --to takes each encoding, and then PEM.  */
static char const *
target_name (int id)
{
  return id < ENCODING_COUNT    ? encodings[id].name
         : id == ENCODING_COUNT ? envelopes[ENVELOPE_PEM].name
                                : NULL;
}

static char const *
envelope_name (int id)
{
  return id < ENVELOPE_COUNT ? envelopes[id].name : NULL;
}

static char const *
column_name (int id)
{
  return id < COLUMN_COUNT ? column_names[id] : NULL;
}

/* Look up NAME, the argument of OPTION, and return its number.  NAME_OF gives
   the valid names in turn from 0, and then null.  If NAME is not one of them,
   exit with a message that lists them as "the PLURAL".  */
static int
parse_name (char const *name, char const *option, char const *plural,
            char const *(*name_of) (int) )
{
  char names[(ENCODING_COUNT + ENVELOPE_COUNT) * 16];
  char *end = names;
  for (int id = 0; name_of (id); id++)
    {
      if (strcmp (name, name_of (id)) == 0)
        return id;
      end = stpcpy (stpcpy (end, id ? ", " : ""), name_of (id));
    }
  report (0, "invalid argument %s for %s; the %s are %s",
          quote_argument (name), option, plural, names);
  if (name_of == target_name)
    hint_to_meant (name);
  fail_usage (NULL);
}

static void
set_target (struct job *job, char const *name)
{
  int const id = parse_name (name, "--to", "kinds", target_name);
  job->decode = true;
  job->to_pem = id == ENCODING_COUNT;
  job->to = &encodings[job->to_pem ? BASE64 : id];
}

static void
add_pattern (struct patterns *patterns, char const *word)
{
  patterns->words
      = xireallocarray (patterns->words, patterns->count + 1, sizeof word);
  patterns->words[patterns->count++] = word;
}

/* Append the columns in LIST, an argument of --fields such as "size,name".  */
static void
add_columns (struct columns *columns, char const *list)
{
  for (bool more = true; more; list++)
    {
      idx_t const size = (idx_t) strcspn (list, ",");
      char *name = ximemdup0 (list, size);
      columns->ids = xireallocarray (columns->ids, columns->count + 1,
                                     sizeof *columns->ids);
      columns->ids[columns->count++]
          = parse_name (name, "--fields", "fields", column_name);
      free (name);
      list += size;
      more = *list;
    }
}

static void
apply_option (struct options *options, int option, char const *argument)
{
  struct job *job = &options->job;
  struct choice *choice = &job->choice;
  switch (option)
    {
    case 'd':
    case 'D':
      job->decode = true;
      break;
    case 'E':
      choice->adjust_extension = true;
      break;
    case 'i':
      job->mode |= ALLOW_GARBAGE;
      break;
    case 'o':
      options->output = names_standard_stream (argument) ? NULL : argument;
      break;
    case 'b':
    case 'w':
      job->format.width = parse_width (argument);
      job->width_given = true;
      break;
    case ALPHABET_OPTION:
      job->format.alphabet = argument;
      break;
    case CRLF_OPTION:
      job->format.crlf = true;
      break;
    case ENVELOPE_OPTION:
      job->envelope = &envelopes[parse_name (argument, "--envelope", "kinds",
                                             envelope_name)];
      break;
    case FORGIVING_OPTION:
      job->mode |= MODE_FORGIVING;
      break;
    case LABEL_OPTION:
      job->label = argument;
      break;
    case LINES_OPTION:
      job->lines = true;
      break;
    case LOWER_OPTION:
      job->format.lower = true;
      break;
    case NO_PADDING_OPTION:
      job->format.no_padding = true;
      break;
    case NULL_OPTION:
      job->lines = job->null = true;
      break;
    case SHALLOW_OPTION:
      job->shallow = true;
      break;
    case STRICT_OPTION:
      job->mode |= MODE_STRICT;
      break;
    case TO_OPTION:
      set_target (job, argument);
      break;
    case UTF8_OPTION:
      job->utf8 = true;
      break;
    case ALLOW_EMPTY_OPTION:
      choice->allow_empty = true;
      break;
    case EXCLUDE_OPTION:
      add_pattern (&choice->exclude, argument);
      break;
    case FIELDS_OPTION:
      add_columns (&choice->columns, argument);
      break;
    case INCLUDE_OPTION:
      add_pattern (&choice->include, argument);
      break;
    case LIST_OPTION:
      choice->list = true;
      break;
    case SELECT_OPTION:
      if (choice->select && strcmp (choice->select, argument) != 0)
        report (0, "warning: only the last --select counts; to choose several "
                   "kinds, use --include");
      choice->select = argument;
      break;
    case UNIQUE_OPTION:
      choice->unique = true;
      break;
    case UNPACK_OPTION:
      choice->unpack = argument;
      break;
    case HELP_OPTION:
      print_and_exit (print_usage);
    case KERNELS_OPTION:
      print_and_exit (print_kernels);
    case VERSION_OPTION:
      print_and_exit (print_version);
    default:
      job->format.encoding = &encodings[option - FIRST_ENCODING_OPTION];
    }
}

/* When writing a data URI, replace --label=auto with the media type that the
   extension of the file name INPUT stands for.  */
static void
resolve_auto_label (struct job *job, char const *input)
{
  if (job->decode || !envelope_is (job->envelope, ENVELOPE_DATA_URI)
      || !job->label || strcmp (job->label, "auto") != 0)
    return;
  job->label = type_of_file (input);
  if (!job->label)
    fail_usage ("--label=auto cannot tell a media type from %s; name one, "
                "such as --label=image/png",
                names_standard_stream (input) ? "standard input"
                                              : quote_argument (input));
}

/* Does OPTION say what to do with payloads?  Such an option implies -d, and
   --envelope=auto too if no encoding or envelope is named.  */
static bool
is_choice_option (int option)
{
  switch (option)
    {
    case ALLOW_EMPTY_OPTION:
    case EXCLUDE_OPTION:
    case FIELDS_OPTION:
    case INCLUDE_OPTION:
    case LIST_OPTION:
    case SELECT_OPTION:
    case UNIQUE_OPTION:
    case UNPACK_OPTION:
      return true;
    default:
      return false;
    }
}

struct options
parse_options (int argc, char **argv)
{
  struct option long_options[ENCODING_COUNT
                             + sizeof fixed_options / sizeof *fixed_options];
  for (int id = 0; id < ENCODING_COUNT; id++)
    long_options[id] = (struct option){ encodings[id].name, no_argument, NULL,
                                        FIRST_ENCODING_OPTION + id };
  memcpy (long_options + ENCODING_COUNT, fixed_options, sizeof fixed_options);

  /* The leading '-' makes getopt_long return each operand as it comes to it,
     which keeps operands and --input options in their order.  But it would
     override POSIXLY_CORRECT, so leave it out then: options end at the first
     operand, and the order is kept anyway.  */
  char const *short_options = "-b:dDEio:w:";
  if (getenv ("POSIXLY_CORRECT"))
    short_options++;

  /* Collect the operands at the start of ARGV, overwriting arguments that
     getopt_long has finished with.  */
  char **const operands = argv + 1;
  int operand_count = 0;

  struct options options
      = { .job.format.encoding = encoding_of_program_name () };
  bool has_choice_option = false;
  for (;;)
    {
      char const *word = argv[optind];
      int const option
          = getopt_long (argc, argv, short_options, long_options, NULL);
      if (option == -1)
        break;
      if (option == '?')
        {
          if (!hint_second_dash (word, long_options))
            hint_option_meant (word, optopt <= CHAR_MAX ? optopt : 0);
          fail_usage (NULL);
        }
      if (option == OPERAND)
        operands[operand_count++] = optarg;
      else
        apply_option (&options, option, optarg);
      if (is_choice_option (option))
        options.job.decode = has_choice_option = true;
      /* "-base64" is read as -b with the width "ase64".  */
      if (options.job.format.width < 0)
        {
          hint_second_dash (word, long_options);
          exit (EXIT_FAILURE);
        }
    }
  while (optind < argc)
    operands[operand_count++] = argv[optind++];
  operands[operand_count] = NULL;
  static char const *const standard_input[] = { "-", NULL };
  options.inputs
      = operand_count ? (char const *const *) operands : standard_input;

  struct choice *choice = &options.job.choice;
  /* --fields implies --list, unless it gives the columns of --unpack.  */
  choice->list |= choice->columns.count > 0 && !choice->unpack;

  struct format *format = &options.job.format;
  if (!format->encoding && !options.job.envelope && options.job.to_pem)
    options.job.envelope = &envelopes[ENVELOPE_PEM];
  if (!format->encoding && !options.job.envelope && has_choice_option)
    options.job.envelope = &envelopes[ENVELOPE_AUTO];
  if (!format->encoding && !options.job.envelope)
    {
      report (0, "missing encoding type");
      hint_no_encoding (&options.job, options.inputs);
      fail_usage (NULL);
    }
  if (!format->encoding)
    format->encoding = &encodings[BASE64];
  if (operand_count > 1 && !choice_prints_lines (choice))
    fail_usage ("extra operand %s", quote_argument (operands[1]));
  char const *conflict = find_conflict (&options.job);
  if (conflict)
    fail_usage ("%s", conflict);
  resolve_auto_label (&options.job, *options.inputs);
  return options;
}
