/* Help with a command line whose intent is plain.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/messages/usage-hint.h"

#include <string.h>

#include "cli/messages/report.h"
#include "cli/messages/trial.h"

enum
{
  /* The most characters after the dot in a likely file name.  */
  EXTENSION_MAX = 5,
  /* An operand shorter than this may well decode by chance.  */
  ENCODED_MIN = 8
};

/* Other names that people give to the encodings.  */
static struct
{
  char const *names[6];
  enum encoding_id encoding;
  char const *other;   /* A second encoding that may be meant, or null.  */
  char const *purpose; /* What that second one is for, or null.  */
} const nicknames[] = {
  { .names = { "hex", "hexadecimal", "b16" }, .encoding = BASE16 },
  { .names = { "b32" }, .encoding = BASE32 },
  { .names = { "b64" }, .encoding = BASE64 },
  { .names = { "url", "urlsafe", "url-safe" },
    .encoding = BASE64URL,
    .other = "percent",
    .purpose = " for the %XX of URLs" },
  { .names = { "urlencode", "url-encode", "urldecode", "url-decode", "uri" },
    .encoding = PERCENT },
  { .names = { "bin", "binary", "bits" }, .encoding = BASE2MSBF },
  { .names = { "base85", "b85", "a85" }, .encoding = ASCII85, .other = "z85" },
  { .names = { "qp", "qprint" }, .encoding = QUOTED_PRINTABLE },
};

/* If NAME, in any case, is the name or a nickname of an encoding, suggest the
   proper name and return true.  PREFIX, "--" or "--to=", goes before it.  */
static bool
hint_encoding (struct span name, char const *prefix)
{
  for (int id = 0; id < ENCODING_COUNT; id++)
    if (span_is_caseless (name, encodings[id].name))
      {
        report (0, "hint: use %s%s", prefix, encodings[id].name);
        return true;
      }

  for (size_t i = 0; i < sizeof nicknames / sizeof *nicknames; i++)
    if (span_is_one_of_caseless (name, nicknames[i].names))
      {
        char const *proper = encodings[nicknames[i].encoding].name;
        char const *other = nicknames[i].other;
        char const *purpose = nicknames[i].purpose;
        if (other)
          report (0, "hint: use %s%s%s or %s%s%s", prefix, proper,
                  purpose ? "," : "", prefix, other, purpose ? purpose : "");
        else
          report (0, "hint: use %s%s", prefix, proper);
        return true;
      }
  return false;
}

void
hint_to_meant (char const *argument)
{
  hint_encoding (span_of (argument + strspn (argument, "-")), "--to=");
}

bool
hint_second_dash (char const *argument, struct option const *options)
{
  struct span const name
      = { argument + 1, argument + strcspn (argument, "=") };
  for (; options->name; options++)
    if (span_size (name) > 2 && span_equal (name, span_of (options->name)))
      {
        report (0, "hint: a long option has two dashes: --%s", options->name);
        return true;
      }
  return false;
}

void
hint_option_meant (char const *argument, int letter)
{
  static struct
  {
    char const *names[6];
    char const *advice;
  } const guesses[] = {
    { { "h", "usage" }, "for help, use --help" },
    { { "v", "V" }, "for the version, use --version" },
    { { "e", "encode" }, "it encodes unless -d is given" },
    { { "no-wrap", "nowrap" }, "use -w0" },
    { { "mail", "email", "eml", "mbox" }, "use --envelope=mime" },
    { { "extract" }, "use --unpack=DIR" },
  };
  char const short_name[] = { (char) letter, '\0' };
  struct span name
      = span_of (letter ? short_name : argument + strspn (argument, "-"));
  name.end = find_byte (name.start, name.end, '=');

  hint_encoding (name, "--");
  for (size_t i = 0; i < sizeof guesses / sizeof *guesses; i++)
    if (span_is_one_of_caseless (name, guesses[i].names))
      report (0, "hint: %s", guesses[i].advice);
  for (int id = 0; id < ENVELOPE_COUNT; id++)
    if (span_is_caseless (name, envelopes[id].name))
      report (0, "hint: use --envelope=%s", envelopes[id].name);
}

void
hint_no_encoding (struct job const *job, char const *const *operands)
{
  for (; *operands; operands++)
    if (hint_encoding (span_of (*operands), "--"))
      return;
  if (job->decode || job->utf8 || job->shallow || job->choice.adjust_extension)
    report (0, "hint: name one, such as --base64; or to see what a mail or "
               "another text holds, start with --list");
}

static bool
has_extension (struct span name)
{
  char const *dot = memrchr (name.start, '.', span_size (name));
  return dot && name.end - dot > 1 && name.end - dot <= 1 + EXTENSION_MAX
         && skip_while (dot + 1, name.end, c_isalnum) == name.end;
}

static bool
is_common_in_paths (int byte)
{
  return c_islower (byte) || byte == '/' || byte == '-' || byte == '_';
}

static bool
decodes (struct span text, struct job const *job, struct kernel const *kernel)
{
  struct buffer kept = { (char *) text.start, span_size (text), 0, NULL };
  struct rereader const input
      = { .start = -1, .kept = &kept, .size = kept.size, .ended = true };
  return try_job (*job, kernel, &input) == TRIAL_CLEAN;
}

void
hint_operand (char const *operand, struct job const *job,
              struct kernel const *kernel)
{
  struct span const text = span_of (operand);
  /* A URL, or text with punctuation that file names seldom have.  A slash
     suggests a path, unless the text ends in what could be padding.  */
  bool const unlike_name
      = strstr (operand, "://")
        || (!has_extension (text) && strpbrk (operand, " \n=:{}\"!?,&%+")
            && (!strchr (operand, '/') || text.end[-1] == '='));
  /* Many file names are valid base64 too, such as "Makefile" and "src/main".
     Those get no hint, so that the message for a missing file is just GNU's.
     Nearly any text is valid in quoted-printable and percent-encoding, so
     there decoding proves nothing.  */
  bool const encoded
      = job->decode
        && (job->envelope || job->format.encoding->family != FAMILY_ESCAPES)
        && span_size (text) >= ENCODED_MIN
        && skip_while (text.start + 1, text.end, is_common_in_paths) < text.end
        && *operand != '/' && !has_extension (text)
        && decodes (text, job, kernel);
  if (unlike_name || encoded)
    report (0, "hint: if that is the text itself, pipe it in: printf %%s TEXT "
               "| basenc OPTION...");
}
