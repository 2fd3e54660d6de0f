/* Say where and why input was refused.

   Input is often secret, so a message shows at most the character at fault.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/messages/diagnose.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/messages/report.h"
#include "codec/base58/number.h"

static_assert (BASE58_LIMIT == 32 << 20 && HEADER_MAX == 64 << 10
                   && NESTING_MAX == 64 && MAIL_LINE_MAX == 998,
               "the messages give these limits");

static char const *const causes[] = {
#define FAULT(kind, wording) [kind] = (wording),
#include "stream/faults.def"
#undef FAULT
};

enum
{
  CAUSE_SIZE = 256,
  ADVICE_SIZE = 256
};

/* Store the character C at OUT in a printable form, such as 'a', '\n', '\xff'
   or U+00A0.  Return the length of that.  */
static int
show_character (char *out, size_t size, unsigned c)
{
  static char const controls[] = "\t\n\r\f\v";
  if (c >= 0x80)
    return c < STRAY_BYTE ? snprintf (out, size, "U+%04X", c)
                          : snprintf (out, size, "'\\x%02x'", c - STRAY_BYTE);
  char const *control = memchr (controls, (int) c, sizeof controls - 1);
  if (control)
    return snprintf (out, size, "'\\%c'", "tnrfv"[control - controls]);
  if (c == '\'')
    return snprintf (out, size, "\"'\"");
  return c_isprint ((int) c) ? snprintf (out, size, "'%c'", (int) c)
                             : snprintf (out, size, "'\\x%02x'", c);
}

/* Store in CAUSE the wording of FAULT, with its @, $ and # filled in.  */
static void
format_cause (struct fault const *fault, struct job const *job,
              char cause[CAUSE_SIZE])
{
  char const *words = causes[fault->kind];
  if (fault->kind == FAULT_SYMBOL && job->format.alphabet)
    words = "@ is not in the given alphabet";
  if (fault->kind == FAULT_ESCAPE && fault->character == '=')
    words = "@ is not followed by two hexadecimal digits or a line end";
  if (fault->kind == FAULT_BLANK && job->format.encoding->grouping)
    words = "@ splits a group of $ digits";

  int size = 0;
  for (; *words; words++)
    if (*words == '@')
      size += show_character (cause + size, CAUSE_SIZE - size,
                              fault->character);
    else if (*words == '$' || *words == '#')
      size += snprintf (cause + size, CAUSE_SIZE - size, "%s",
                        *words == '$' ? fault->subject : fault->word);
    else
      cause[size++] = *words;
  cause[size] = '\0';
}

/* What to say about each kind of text that is not data.  */
static struct
{
  char const *noun;

  /* Advice that is always right.  It is null where advise_on_checksum gives
     the advice.  */
  char const *advice;

  /* Advice that names a command, or null.  It is given instead if the sign's
     command_is_safe says that the command would get the data right.  */
  char const *tool;
} const signs[] = {
  [SIGN_ESCAPED_PEM]
  = { "percent-encoded PEM",
      "decode it with --percent -d, and the result with --envelope=pem",
      NULL },
  [SIGN_BEARER] = { "a bearer token", "leave out the word Bearer", NULL },
  [SIGN_SSH_KEY] = { "an SSH key with its type", "give just the second word",
                     "take the key with cut -d' ' -f2" },
  [SIGN_LABEL] = { "a name and its value", "give just the value that you want",
                   "take the value with cut -d: -f2-" },
  [SIGN_SETTING]
  = { "a name and its value", "give just the value that you want",
      "take the value with cut -d= -f2-" },
  [SIGN_PADDED_SETTING]
  = { "a name and its value", "give just the value that you want",
      "take the value with cut -d= -f2-" },
  [SIGN_JSON] = { "a JSON object",
                  "it may not be encoded at all, but if one of its values is, "
                  "take that with jq -r",
                  NULL },
  [SIGN_DUMP] = { "a dump with offsets",
                  "make one without offsets, as od -An -v -tx1 does",
                  "read it with xxd -r, or make one without offsets" },
  [SIGN_HEX_PREFIX] = { "bytes with 0x before them", "use --forgiving", NULL },
  [SIGN_PYTHON] = { "bytes as Python prints them", "use --forgiving", NULL },
  [SIGN_CHECKSUM_LINE] = { "a checksum and a file name", NULL, NULL },
  [SIGN_LABELLED_CHECKSUM] = { "a checksum with a label", NULL, NULL },
  [SIGN_POSSIBLE_CHECKSUM]
  = { "a checksum and a file name", "give just the checksum",
      "take the checksum with cut -d' ' -f1" },
};

char const *
sign_noun (struct sign sign)
{
  return sign.envelope ? sign.envelope->noun : signs[sign.kind].noun;
}

/* cut, sed and xxd cannot read UTF-16, so such input needs this first.  */
#define ICONV_COMMAND "iconv -f UTF-16 -t UTF-8"

/* Store in ADVICE a command that leaves just the checksums.  */
static void
advise_on_checksum (struct sign sign, struct job const *job,
                    char advice[ADVICE_SIZE])
{
  /* cut is known to be right only for a single line.  Under --lines, the sign
     may describe just one line of many.  */
  char const *command = sign.kind == SIGN_LABELLED_CHECKSUM
                            ? "sed 's/.*= *//; s/://g'"
                        : sign.command_is_safe && !job->lines
                            ? "cut -d' ' -f1"
                            : "sed 's/^[^[:xdigit:]]*//; s/ .*//'";
  bool const several
      = sign.sequel == SEQUEL_CHECKSUMS || sign.sequel == SEQUEL_NUL;
  snprintf (advice, ADVICE_SIZE, "%s with %s%s%s",
            !several     ? "take the checksum"
            : job->lines ? "take the checksums"
                         : "use --lines, and take the checksums",
            sign.utf16 ? ICONV_COMMAND " | " : "",
            sign.sequel == SEQUEL_NUL    ? "tr '\\0' '\\n' | "
            : sign.sequel == SEQUEL_TEXT ? "head -n 1 | "
                                         : "",
            command);
}

char const *
sign_advice (struct sign sign, struct job const *job)
{
  static char advice[ADVICE_SIZE];
  /* Under --lines the sign describes just one record, and the command might be
     wrong for the others.  */
  char const *tool
      = sign.command_is_safe && !job->lines ? signs[sign.kind].tool : NULL;
  if (sign_is_checksum (sign))
    advise_on_checksum (sign, job, advice);
  else
    snprintf (advice, sizeof advice, "%s%s",
              tool && sign.utf16 ? "convert it with " ICONV_COMMAND ", then "
                                 : "",
              tool ? tool : signs[sign.kind].advice);
  return advice;
}

static void
print_warning (struct fault const *fault, char const *cause,
               struct job const *job)
{
  struct sign const *sign = fault->sign;
  char const *other = other_base64 (job->format.encoding)->name;
  if (sign)
    report (0,
            "warning: this looks like %s, and all of it is being decoded as"
            " data; %s%s",
            sign_noun (*sign),
            sign->envelope ? "use --envelope=" : sign_advice (*sign, job),
            sign->envelope ? sign->envelope->name : "");
  else if (fault->kind == FAULT_OTHER_BASE64)
    report (0,
            "warning: this looks like %s, two of whose symbols are being"
            " dropped; use --%s",
            other, other);
  else if (fault->place.line)
    report (0, "warning: line %" PRId64 ": %s", fault->place.line, cause);
  else
    report (0, "warning: %s", cause);
}

void
diagnose (struct fault const *fault, enum severity severity,
          struct job const *job)
{
  enum fault_kind const kind = fault->kind;
  struct place const place = fault->place;
  char cause[CAUSE_SIZE];
  format_cause (fault, job, cause);

  report_about_payload (fault->payload);
  if (severity == SEVERITY_WARNING)
    print_warning (fault, cause, job);
  else if (kind == FAULT_NO_MATCH && choice_has_filters (&job->choice))
    report (0, "%s the filters", cause);
  else if (kind == FAULT_NO_MATCH)
    report (0, "%s %s", cause, quote_argument (job->choice.select));
  else if (fault_is_no_payload (kind) || kind == FAULT_SECOND_PAYLOAD)
    report (0, "%s", cause);
  else if (job->decode && !fault_is_in_raw_data (kind))
    report (0, "invalid input at line %" PRId64 ", column %" PRId64 ": %s",
            place.line, place.column, cause);
  else if (job->lines)
    report (0, "invalid input (%s) at %s %" PRId64, cause,
            job->null && !job->decode ? "value" : "line", place.line);
  else
    report (0, "invalid input (%s)", cause);
  report_about_payload (0);
}

void
warn_of_unread (struct skipped_files unread)
{
  struct file_format const *format = unread.format;
  bool const opens = format && format->open_command;
  report (0, "warning: %" PRId64 " %s %s (%s%s%s)", unread.count,
          unread.count == 1
              ? "file was not read, since it is not text:"
              : "files were not read, since they are not text; the first is",
          quote_file (unread.first),
          format ? format->name : "of no known format",
          opens ? "; open it with " : "", opens ? format->open_command : "");
}

void
warn_of_links (struct skipped_files links)
{
  report (0,
          "warning: %" PRId64
          " %s %s; to read such mail, name it as an operand, "
          "as in FOLDER/cur/*",
          links.count,
          links.count == 1
              ? "symbolic link in a Maildir was not followed:"
              : "symbolic links in a Maildir were not followed; the first is",
          quote_file (links.first));
}
