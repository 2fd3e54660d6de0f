/* Help with a command line whose intent is plain.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/messages/usage-hint.h"

#include "cli/messages/report.h"
#include "cli/messages/trial.h"

enum
{
  EXTENSION_MAX = 5,
  /* Shorter names decode by chance.  */
  ENCODED_MIN = 8
};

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
    { { "hex", "hexadecimal", "b16" }, "use --base16" },
    { { "b32" }, "use --base32" },
    { { "b64" }, "use --base64" },
    { { "url", "urlsafe", "url-safe" },
      "use --base64url, or --percent for the %XX of URLs" },
    { { "urlencode", "url-encode", "urldecode", "url-decode", "uri" },
      "use --percent" },
    { { "bin", "binary", "bits" }, "use --base2msbf" },
    { { "base85", "b85", "a85" }, "use --ascii85 or --z85" },
    { { "qp", "qprint" }, "use --quoted-printable" },
    { { "mail", "email", "eml", "mbox" }, "use --envelope=mime" },
    { { "extract" }, "use --unpack=DIR" },
  };
  char const short_name[] = { (char) letter, '\0' };
  struct span name
      = span_of (letter ? short_name : argument + strspn (argument, "-"));
  name.end = find_byte (name.start, name.end, '=');

  for (size_t i = 0; i < sizeof guesses / sizeof *guesses; i++)
    if (span_is_one_of (name, guesses[i].names))
      report (0, "hint: %s", guesses[i].advice);
  for (int id = 0; id < ENVELOPE_COUNT; id++)
    if (span_is (name, envelopes[id].name))
      report (0, "hint: use --envelope=%s", envelopes[id].name);
}

void
hint_no_encoding (struct job const *job)
{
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
is_word_byte (int byte)
{
  return c_islower (byte) || byte == '/' || byte == '-' || byte == '_';
}

static bool
decodes (struct span text, struct job const *job, struct kernel const *kernel)
{
  struct buffer kept = { (char *) text.start, span_size (text), 0, NULL };
  struct recall const input
      = { .start = -1, .kept = &kept, .size = kept.size, .ended = true };
  return try_job (*job, kernel, &input) == TRIAL_CLEAN;
}

/* A plain word is taken for a file, so that GNU's message stands alone.  */
void
hint_operand (char const *operand, struct job const *job,
              struct kernel const *kernel)
{
  struct span const text = span_of (operand);
  bool const unlike_name
      = strstr (operand, "://")
        || (!has_extension (text) && strpbrk (operand, " \n=:{}\"!?,&%+")
            && (!strchr (operand, '/') || text.end[-1] == '='));
  bool const encoded
      = job->decode
        && (job->envelope || job->format.encoding->family != FAMILY_ESCAPES)
        && span_size (text) >= ENCODED_MIN
        && skip_while (text.start + 1, text.end, is_word_byte) < text.end
        && *operand != '/' && !has_extension (text)
        && decodes (text, job, kernel);
  if (unlike_name || encoded)
    report (0, "hint: if that is the text itself, pipe it in: printf %%s TEXT "
               "| basenc OPTION...");
}
