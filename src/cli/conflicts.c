/* Find options that cannot be honoured together.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/conflicts.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "cli/messages/report.h"
#include "codec/escapes/escapes.h"
#include "xvasprintf.h"

/* The message for the first conflict that was found, or null if none was.  */
static char *message;

/* Record a conflict, unless there is one already.  */
ATTRIBUTE_FORMAT ((printf, 1, 2))
static void
refuse (char const *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  if (!message)
    message = xvasprintf (format, arguments);
  va_end (arguments);
}

/* If CONFLICT, record that OPTION cannot be used with another option.  That
   one is named in two parts, such as "--envelope=" and "pem".  */
static void
refuse_if (bool conflict, char const *option, char const *other,
           char const *other_end)
{
  if (conflict)
    refuse ("%s cannot be used with %s%s", option, other, other_end);
}

static char const *
records_option (struct job const *job)
{
  return job->null ? "--null" : "--lines";
}

/* Return the name of one of the options in CHOICE that list or select
   payloads, for use in a message; or null if none was given.  */
static char const *
choice_option (struct choice const *choice)
{
  return choice->columns.count   ? "--fields"
         : choice->list          ? "--list"
         : choice->unpack        ? "--unpack"
         : choice->select        ? "--select"
         : choice->include.count ? "--include"
         : choice->exclude.count ? "--exclude"
                                 : NULL;
}

/* Does JOB heed the options that shape encoded text, such as -w, --lower and
   --no-padding?  Decoding ignores them, except under --strict.  */
static bool
form_matters (struct job const *job)
{
  return !job->decode || job->mode & MODE_STRICT;
}

/* Does ALPHABET hold a character twice?  If IGNORE_CASE, 'A' equals 'a'.  */
static bool
has_duplicate (char const *alphabet, bool ignore_case)
{
  bool seen[VALUE_LIMIT] = { false };
  for (; *alphabet; alphabet++)
    {
      int symbol = ignore_case ? c_tolower (*alphabet) : *alphabet;
      if (seen[symbol])
        return true;
      seen[symbol] = true;
    }
  return false;
}

static void
check_alphabet (struct job const *job)
{
  struct encoding const *encoding = job->format.encoding;
  char const *alphabet = job->format.alphabet;
  refuse_if (!encoding->alphabet, "--alphabet", "--", encoding->name);
  if (*skip_while (alphabet, span_of (alphabet).end, c_isgraph))
    refuse ("--alphabet takes only graphic ASCII characters");
  if (message || !encoding->alphabet)
    return;

  if (strlen (alphabet) != strlen (encoding->alphabet))
    refuse ("--alphabet needs %d characters for --%s, not %zu",
            encoding_radix (encoding), encoding->name, strlen (alphabet));
  if (encoding->padded && strchr (alphabet, '='))
    refuse ("--alphabet cannot hold '=', which pads --%s", encoding->name);
  if (has_duplicate (alphabet, false))
    refuse ("--alphabet holds a character twice");
  refuse_if (form_matters (job) && job->format.lower
                 && has_duplicate (alphabet, true),
             "--lower", "an --alphabet", " that has a letter in both cases");
}

/* Check that the encoding of FORMAT allows its other settings.  PREFIX is what
   came before the encoding's name on the command line: "--" or "--to=".  */
static void
check_form (struct format const *format, char const *prefix)
{
  struct encoding const *encoding = format->encoding;
  bool escapes = encoding->family == FAMILY_ESCAPES;
  refuse_if (format->lower && !encoding->caseless, "--lower", prefix,
             encoding->name);
  refuse_if (format->no_padding && escapes, "--no-padding", prefix,
             encoding->name);
  refuse_if (escapes && !encoding->has_soft_breaks && format->width,
             "-w (--wrap)", prefix, encoding->name);
  refuse_if (escapes && 0 < format->width && format->width < QUOTED_MIN_WIDTH,
             "-w (--wrap) of 1 to 3", prefix, encoding->name);
}

/* Check the LABEL, or the lack of one, for writing ENVELOPE.  OPTION is what
   came before its name on the command line: "--envelope=" or "--to=".  */
static void
check_label (char const *label, struct envelope const *envelope,
             char const *option)
{
  refuse_if (label && !envelope->accepts_label, "--label", option,
             envelope->name);
  if (!label && envelope->example_label)
    refuse ("%s%s needs a --label, such as --label=%s", option, envelope->name,
            envelope->example_label);
  if (label && strlen (label) > MAIL_LINE_MAX)
    refuse ("--label may have at most %d bytes", MAIL_LINE_MAX);
  if (label && envelope->accepts_label && !label_is_safe (envelope, label))
    refuse ("invalid --label for %s%s: %s", option, envelope->name,
            quote_argument (label));
}

static void
check_to_pem (struct job const *job)
{
  refuse_if (job->choice.list, "--to", choice_option (&job->choice), "");
  refuse_if (job->lines, records_option (job), "--to=pem", "");
  refuse_if (job->format.lower, "--lower", "--to=pem", "");
  refuse_if (job->format.no_padding, "--no-padding", "--to=pem", "");
  bool const may_read_labels = envelope_is (job->envelope, ENVELOPE_PEM)
                               || envelope_is (job->envelope, ENVELOPE_AUTO);
  if (job->label || !may_read_labels)
    check_label (job->label, &envelopes[ENVELOPE_PEM], "--to=");
}

static void
check_envelope (struct job const *job)
{
  struct envelope const *envelope = job->envelope;
  struct format const *format = &job->format;
  char const *name = envelope->name;
  bool const has_many_lines = envelope->width != 0;
  /* Base64 goes with every envelope, since a job that names no encoding has
     been given that one.  */
  if (format->encoding != &encodings[BASE64]
      && format->encoding != &encodings[envelope->encoding])
    refuse ("--%s cannot be used with --envelope=%s", format->encoding->name,
            name);
  refuse_if (format->alphabet, "--alphabet", "--envelope=", name);
  refuse_if (job->lines && has_many_lines, records_option (job),
             "--envelope=", name);
  if (form_matters (job))
    {
      refuse_if (format->lower, "--lower", "--envelope=", name);
      refuse_if (format->no_padding && has_many_lines, "--no-padding",
                 "--envelope=", name);
      /* -w0 changes nothing in an envelope that takes one line anyway.  */
      bool const sets_width
          = format->width || (job->width_given && has_many_lines);
      refuse_if (envelope->fixed_width && sets_width, "-w (--wrap)",
                 "--envelope=", name);
    }
  if (job->decode)
    return;
  if (!envelope->writer_new)
    refuse ("--envelope=%s only decodes; %s", name,
            envelope_is (envelope, ENVELOPE_MIME)
                ? "add -d, or write a body with --base64 --crlf"
                : "add -d, or name the kind to write");
  check_label (job->label, envelope, "--envelope=");
}

char const *
find_conflict (struct job const *job)
{
  free (message);
  message = NULL;
  bool strict = job->mode & MODE_STRICT;
  char const *choice = choice_option (&job->choice);

  refuse_if (strict && job->mode & ALLOW_GARBAGE, "--strict",
             "-i (--ignore-garbage)", "");
  refuse_if (strict && job->mode & MODE_FORGIVING, "--strict", "--forgiving",
             "");
  refuse_if (job->choice.list && job->choice.unpack, "--list", "--unpack", "");
  if (job->decode && job->choice.adjust_extension && !job->choice.unpack)
    refuse ("-E (--adjust-extension) needs --unpack");
  if (job->choice.unique && !job->choice.unpack)
    refuse ("--unique needs --unpack");
  if (job->choice.allow_empty && !choice_prints_lines (&job->choice))
    refuse ("--allow-empty needs --list or --unpack");
  if (columns_have (job->choice.columns, COLUMN_PATH) && !job->choice.unpack)
    refuse ("--fields=path needs --unpack");
  refuse_if (job->to && strict, "--to", "--strict", "");
  if (job->to_pem)
    check_to_pem (job);
  else if (job->to)
    refuse_if (choice_prints_lines (&job->choice), "--to", choice, "");
  refuse_if (job->lines && choice, records_option (job), choice, "");
  refuse_if (job->lines && job->format.width, "-w (--wrap)",
             records_option (job), "");

  if (job->envelope)
    check_envelope (job);
  else if (choice || (job->label && !job->decode))
    refuse ("%s needs --envelope", choice ? choice : "--label");
  if (job->decode && (job->shallow || job->utf8)
      && !envelope_is (job->envelope, ENVELOPE_MIME)
      && !envelope_is (job->envelope, ENVELOPE_AUTO))
    refuse ("%s needs --envelope=mime", job->utf8 ? "--utf8" : "--shallow");
  struct format format = job_format (job);
  format.width = job->format.width; /* A default width is no conflict.  */
  if (form_matters (job) || job->to)
    check_form (&format, job->to ? "--to=" : "--");
  if (job->format.alphabet)
    check_alphabet (job);
  return message;
}
