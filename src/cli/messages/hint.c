/* Suggest a way out, from the input that has already been read.

   A hint names an option only if that input decodes cleanly with it,
   which a trial finds out (see trial.h).  Each static hint_* function looks
   for one kind of remedy, and returns whether it printed a hint.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/messages/hint.h"

#include <inttypes.h>
#include <stddef.h>

#include "charset/byte-order-mark.h"
#include "cli/conflicts.h"
#include "cli/messages/diagnose.h"
#include "cli/messages/report.h"
#include "cli/messages/trial.h"
#include "codec/codec.h"
#include "envelope/formats/formats.h"
#include "inttostr.h"
#include "recognise/not-data.h"

enum
{
  /* Input from a pipe that is shorter than this probably came in one write.
     Assume that it is complete, even if the pipe is still open.  */
  SHORT_INPUT = 4096
};

/* What is known about the job that failed.  */
struct evidence
{
  struct stream const *stream; /* It holds the fault.  */
  struct job const *job;
  struct span head;             /* The start of the value at fault.  */
  struct rereader const *input; /* Null if it cannot be read again.  */
};

static bool
say (char const *text)
{
  report (0, "hint: %s", text);
  return true;
}

static enum trial
try (struct evidence const *e, struct job job)
{
  return e->input ? try_job (job, e->stream->kernel, e->input) : TRIAL_FAILED;
}

/* Is the result of TRIAL good enough to base a hint on?  */
static bool
passes (struct evidence const *e, enum trial trial)
{
  return trial == TRIAL_CLEAN
         || (trial == TRIAL_UNFINISHED && e->input->size >= SHORT_INPUT);
}

/* Does the input decode if CHANGE is made to the job?  */
static bool
helps (struct evidence const *e, int change)
{
  return passes (e, try (e, change_job (*e->job, change)));
}

/* Return the change to try for an input that may have several payloads.  That
   is --list, or --select=1 under --to, which cannot be used with --list.  */
static int
list_or_first (struct evidence const *e)
{
  return e->job->to ? FIRST : LIST;
}

static char const *
list_or_first_option (struct evidence const *e)
{
  return e->job->to ? " --select=1" : " --list";
}

static struct sign
sign_of (struct evidence const *e)
{
  return recognise (e->stream, e->head, true, e->job->format.encoding,
                    job_is_forgiving (e->job));
}

/* Do the first four bytes of TEXT alternate between NUL and other bytes, as
   ASCII text does in UTF-16?  */
static bool
has_alternating_nuls (struct span text)
{
  char const *p = text.start;
  return span_size (text) >= 4 && !p[0] != !p[1] && !p[0] == !p[2]
         && !p[1] == !p[3];
}

/* Look for input that no option can read, and that another program must
   convert first: UTF-16 without a byte-order mark, UTF-32, or lines that end
   in CR.  */
static bool
hint_conversion (struct evidence const *e)
{
  char const *p = e->head.start;
  if (has_alternating_nuls (e->head))
    {
      /* If NULs remain after conversion from UTF-16, the input is UTF-32,
         whose little-endian byte-order mark starts like that of UTF-16.  */
      report (0,
              "hint: this looks like %s; convert it with iconv -f %s -t UTF-8",
              e->stream->utf16 ? "UTF-32" : "UTF-16 without a byte-order mark",
              e->stream->utf16 ? "UTF-32"
              : p[0]           ? "UTF-16LE"
                               : "UTF-16BE");
      return true;
    }

  /* Decoders accept a CR alone as a line end, but mail and --lines need LF. */
  char const *first = find_break (p, e->head.end);
  bool const mail = e->stream->fault.kind == FAULT_CUT_HEADERS
                    || envelope_is (sign_of (e).envelope, ENVELOPE_MIME)
                    || envelope_is (e->job->envelope, ENVELOPE_MIME);
  return (e->stream->fault.kind == FAULT_CR_LINES
          || ((e->job->lines || mail) && e->head.end - first > 1
              && first[0] == '\r' && first[1] != '\n'))
         && say (
             "lines here end in CR alone; convert them with tr '\\r' '\\n'");
}

/* If no payload was found in a file of a known format, such as gzip, name the
   format and any program that opens it.  */
static bool
hint_format (struct evidence const *e)
{
  enum fault_kind const kind = e->stream->fault.kind;
  struct file_format const *format = file_format_of (e->head);
  if (!format || format == &svg_format || e->job->lines
      || !(fault_is_wrong_envelope (kind) || kind == FAULT_NO_PAYLOAD))
    return false;
  report (0, "hint: the format of this input is %s%s%s", format->name,
          format->open_command ? "; open it with " : "",
          format->open_command ? format->open_command : "");
  return true;
}

/* The input looks like ENVELOPE.  Find the further options, if any, with which
   it decodes as that, and suggest them.  */
static bool
hint_envelope (struct evidence const *e, struct envelope const *envelope)
{
  int const several = list_or_first (e);
  int const changes[] = {
    0, several, LINES, FORGIVING, FORGIVING | several, FORGIVING | LINES
  };
  struct job job = *e->job;
  job.envelope = envelope;
  if (job.format.encoding != &encodings[envelope->encoding])
    job.format.encoding = &encodings[BASE64];
  bool const replaces = job.format.encoding != e->job->format.encoding;

  /* Look for a clean trial first, and only then for an unfinished one.  */
  for (int round = 0; round < 2; round++)
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++)
      if (try (e, change_job (job, changes[i]))
          == (round ? TRIAL_UNFINISHED : TRIAL_CLEAN))
        {
          report (0, "hint: this looks like %s; use --envelope=%s%s%s%s%s%s",
                  envelope->noun, envelope->name,
                  changes[i] & FORGIVING ? " --forgiving" : "",
                  changes[i] & LINES ? " --lines" : "",
                  changes[i] & several ? list_or_first_option (e) : "",
                  replaces ? " in place of --" : "",
                  replaces ? e->job->format.encoding->name : "");
          return true;
        }
  char const *conflict = find_conflict (&job);
  if (conflict)
    report (0, "hint: this looks like %s, but %s", envelope->noun, conflict);
  else if (!e->job->envelope)
    report (0, "hint: this looks like %s%s", envelope->noun,
            e->input ? ", but does not decode as that" : "");
  return conflict || !e->job->envelope;
}

/* A stage that keeps the first HEAD_SIZE bytes, and then stops its input.  */
struct head_reader
{
  struct stage stage;
  struct buffer *head;
};

static idx_t
read_head (struct stage *stage, char const *text, char const *end,
           MAYBE_UNUSED bool last)
{
  struct buffer *head = ((struct head_reader *) stage)->head;
  buffer_append (head, text,
                 within (text, end, HEAD_SIZE - head->size) - text);
  return head->size < HEAD_SIZE ? end - text : REFUSED;
}

/* Read the input again from its start, and return the sign of its first
   HEAD_SIZE bytes, or of as many as have arrived.  */
static struct sign
sign_of_input (struct evidence const *e)
{
  struct stream stream;
  stream_init (&stream, e->stream->kernel);
  struct head_reader *reader = stage_new (&stream, sizeof *reader, read_head);
  reader->head = stream_buffer (&stream);
  rereader_feed (e->input, bom_reader_new (&stream, true, &reader->stage));
  struct sign const sign
      = recognise (&stream, buffer_span (reader->head), true,
                   e->job->format.encoding, job_is_forgiving (e->job));
  stream_free (&stream);
  return sign;
}

/* Return the sign that explains the fault.  In base16, the advice on a dump or
   a checksum depends on later lines, which the run may have stopped before
   reaching.  So there, read the start of the input again.  */
static struct sign
sign_at_fault (struct evidence const *e)
{
  struct fault const *fault = &e->stream->fault;
  if (e->input && e->job->format.encoding->is_hex)
    {
      struct sign const sign = sign_of_input (e);
      if (sign.kind == SIGN_DUMP || sign_is_checksum (sign))
        return sign;
    }
  return fault->sign && fault->sign->kind == SIGN_DUMP ? *fault->sign
                                                       : sign_of (e);
}

/* If the input looks like an envelope, a label, a dump or the like, say so. */
static bool
hint_sign (struct evidence const *e)
{
  struct envelope const *given = e->job->envelope;
  struct sign const sign = sign_at_fault (e);
  if (sign.kind == SIGN_ENVELOPE)
    return sign.envelope != given && !envelope_is (given, ENVELOPE_AUTO)
           && hint_envelope (e, sign.envelope);
  /* Where the remedy is --forgiving, leave it to hint_option, which tries the
     option before it names it.  */
  if (!sign.kind || sign_is_forgiven (sign) || given)
    return false;
  report (0, "hint: this looks like %s; %s", sign_noun (sign),
          sign_advice (sign, e->job));
  return true;
}

/* The input has too many payloads, or not the one that was wanted.  Say how to
   see them and choose.  Unlike other options, --list is suggested even if no
   trial is possible; it is withheld only if a trial shows that it fails.  */
static bool
hint_choice (struct evidence const *e)
{
  enum fault_kind const kind = e->stream->fault.kind;
  if (kind != FAULT_SECOND_PAYLOAD && kind != FAULT_NO_ATTACHMENT
      && kind != FAULT_NO_MATCH)
    return false;
  if (helps (e, SHALLOW))
    say ("to take a forwarded message whole, use --shallow");
  struct job uuencoded = *e->job;
  uuencoded.envelope = &envelopes[ENVELOPE_UUENCODE];
  if (kind != FAULT_SECOND_PAYLOAD && passes (e, try (e, uuencoded)))
    say ("its text holds a uuencoded file; use --envelope=uuencode");
  else if (kind == FAULT_NO_ATTACHMENT
           && passes (e, try (e, change_job (uuencoded, list_or_first (e)))))
    report (0,
            "hint: its text holds uuencoded files; use --envelope=uuencode%s",
            list_or_first_option (e));
  struct job const lister = change_job (*e->job, LIST);
  if (find_conflict (&lister))
    return say (
        e->job->lines
            ? "a record may hold only one payload; to choose among several, "
              "use --select in place of --lines"
            : "use --select to choose a payload; to see them, use --list in "
              "place of --to");

  enum trial const listing = e->input ? try (e, lister) : TRIAL_CLEAN;
  return say (listing == TRIAL_WARNED || passes (e, listing)
                  ? "use --list to see the payloads, and --select or --unpack "
                    "to choose"
                  : "use --select to choose a payload; not all are whole");
}

/* --strict has refused the input.  Look for a -w, --lower, --no-padding or
   --crlf setting under which it is canonical.  */
static bool
hint_strict (struct evidence const *e)
{
  struct format const *format = &e->job->format;
  struct job wrapped = *e->job;
  wrapped.width_given = true;
  wrapped.format.width = e->stream->fault.length;
  if (wrapped.format.width && passes (e, try (e, wrapped)))
    {
      report (0, "hint: for lines of this length, use -w %" PRId64,
              wrapped.format.width);
      return true;
    }
  return (helps (e, OTHER_CASE)
          && say (format->lower ? "for upper case, leave out --lower"
                                : "for lower case, use --lower"))
         || (helps (e, OTHER_PADDING)
             && say (format->no_padding
                         ? "for padded data, leave out --no-padding"
                         : "for data without padding, use --no-padding"))
         || (helps (e, OTHER_EOL)
             && say (format->crlf ? "for LF line ends, leave out --crlf"
                                  : "for CR LF line ends, use --crlf"));
}

/* Could FAULT mean that the envelope stands inside other text, as a PEM block
   does in a JSON string?  */
static bool
may_be_embedded (struct fault const *fault)
{
  return fault->kind == FAULT_PREFIX || fault->kind == FAULT_NO_PAYLOAD
         || fault->kind == FAULT_PEM_ONE_LINE;
}

/* Try --envelope=page.  hint_sign may have missed a page, since it sees only
   the head, and the first data URI can come much later.  */
static bool
hint_page (struct evidence const *e)
{
  struct job page = *e->job;
  page.envelope = &envelopes[ENVELOPE_PAGE];
  return (e->stream->fault.kind == FAULT_NOT_TEXT
          || (envelope_is (e->job->envelope, ENVELOPE_DATA_URI)
              && may_be_embedded (&e->stream->fault)))
         && try (e, change_job (page, list_or_first (e))) == TRIAL_CLEAN
         && hint_envelope (e, page.envelope);
}

/* Does the input hold a mail's boundary, as CHECK_BOUNDARY defines that?  */
static bool
has_boundary (struct evidence const *e)
{
  struct format const format = { .encoding = &encodings[BASE64] };
  struct stream stream;
  struct sink sink;
  stream_init (&stream, e->stream->kernel);
  sink_init (&sink, &stream, 1, sink_drop);
  struct stage *decoder
      = decoder_new (&stream, &format,
                     MODE_FORGIVING | ALLOW_GARBAGE | CHECK_BOUNDARY, &sink);
  rereader_feed (e->input, bom_reader_new (&stream, true, decoder));
  bool const found = stream.damage.kind;
  stream_free (&stream);
  return found;
}

/* Say so if bare data has been copied with a mail's boundary.  Name no option,
   since any that passes a trial has taken the boundary for data.  A line of
   base64url may well start with "--", so there it takes a '+' or '/' too.  */
static bool
hint_boundary (struct evidence const *e)
{
  struct format const *format = &e->job->format;
  int32_t const culprit = e->stream->fault.character;
  return e->input && !e->job->envelope && !format->alphabet
         && format->encoding->is_rfc4648
         && (format->encoding != &encodings[BASE64URL] || culprit == '+'
             || culprit == '/')
         && has_boundary (e)
         && say ("a line starts with '--', as a mail's boundary does; give "
                 "just the data");
}

/* The shell joins the lines of an unquoted $VARIABLE with spaces.  Say so if
   base64 has a space just where it is usually wrapped.  */
static bool
hint_unquoted_variable (struct evidence const *e)
{
  struct fault const *fault = &e->stream->fault;
  if (fault->kind != FAULT_BLANK || fault->character != ' '
      || e->job->format.encoding->packing != PACK_BASE64
      || (fault->length != MIME_WIDTH && fault->length != PEM_WIDTH))
    return false;
  report (0,
          "hint: a line end has become a space, as happens in an unquoted "
          "$VARIABLE; quote it%s",
          helps (e, FORGIVING) ? ", or use --forgiving" : "");
  return true;
}

/* --forgiving would decode the input.  Return a hint that says why it is
   needed, with a caution if it might be hiding real damage.  */
static char const *
forgiving_advice (struct evidence const *e)
{
  struct fault const *fault = &e->stream->fault;
  if (fault->kind == FAULT_BLANK && fault->character == ' '
      && e->job->format.encoding == &encodings[BASE64])
    return "a space may be a '+' that a URL lost; if it is not, use "
           "--forgiving";
  if (fault->kind == FAULT_SPARE_BITS || fault->kind == FAULT_SHORT_PADDING)
    return "the data may be cut short; to take it as it is, use --forgiving";
  if (may_be_embedded (fault))
    return "to find it inside other text, use --forgiving";
  if (fault->kind == FAULT_BLANK)
    return "to skip blanks anywhere, use --forgiving";
  if (fault->kind == FAULT_SYMBOL
      && (fault->character == '%' || fault->character == '\\'))
    return "this looks like an escape; to read it, use --forgiving";
  return fault->kind == FAULT_ESCAPE
             ? "to pass malformed escapes through, use --forgiving"
             : "this looks like pasted text; use --forgiving";
}

static bool
mixes_cases (struct span text)
{
  bool lower = false;
  bool upper = false;
  for (char const *p = text.start; p < text.end; p++)
    {
      lower |= c_islower (*p);
      upper |= c_isupper (*p);
    }
  return lower && upper;
}

/* Is the fault a character that the alphabet lacks?  */
static bool
is_foreign (struct fault const *fault)
{
  return fault->kind == FAULT_SYMBOL || fault->kind == FAULT_AMBIGUOUS;
}

/* If the input fits ENCODING, is that unlikely to be chance?  Text that keeps
   to one alphabet fits larger ones too.  And encoders write base64 in both
   cases, but the others in one: a UUID is not base64url, nor is the x of 0x a
   sign of base64.  */
static bool
is_likely (struct evidence const *e, struct encoding const *encoding)
{
  struct encoding const *given = e->job->format.encoding;
  bool const smaller = given->is_rfc4648
                       && encoding_radix (encoding) < encoding_radix (given);
  return (smaller || is_foreign (&e->stream->fault))
         && encoding->caseless != mixes_cases (e->head)
         && !sign_is_forgiven (sign_of (e));
}

/* Look for another encoding in which the input decodes with no tolerance.  If
   ONLY_LIKELY, it must pass is_likely too.  */
static bool
hint_other_encoding (struct evidence const *e, bool only_likely)
{
  /* Try small alphabets first, since their text often fits larger ones too. */
  static enum encoding_id const candidates[]
      = { BASE16, BASE32, BASE32HEX, BASE64, BASE64URL };
  /* Ignore a very short text, which may fit another alphabet by chance.  */
  if (span_size (span_trim (e->head)) < GROUP_MAX)
    return false;

  struct job job = *e->job;
  job.mode &= MODE_STRICT;
  for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++)
    {
      job.format.encoding = &encodings[candidates[i]];
      if ((!only_likely || is_likely (e, job.format.encoding))
          && passes (e, try (e, job)))
        {
          char const *name = job.format.encoding->name;
          report (0, "hint: this may be %s; if so, use --%s", name, name);
          return true;
        }
    }
  return false;
}

/* Look for an option with which the input decodes.  The options that tolerate
   least are tried first, as they are the least likely to give wrong bytes.  */
static bool
hint_option (struct evidence const *e)
{
  bool const strict = e->job->mode & MODE_STRICT;
  if (strict && hint_strict (e))
    return true;
  if (e->job->format.encoding->family != FAMILY_ESCAPES && helps (e, LINES))
    return say ("for one value on each line, use --lines");
  if (helps (e, OTHER_BASE64))
    {
      char const *name = other_base64 (e->job->format.encoding)->name;
      report (0, "hint: this looks like %s; use --%s%s", name, name,
              helps (e, FORGIVING) ? " or --forgiving" : "");
      return true;
    }
  if (hint_other_encoding (e, true))
    return true;
  if (strict)
    return helps (e, NOT_STRICT)
           && say ("this decodes if you leave out --strict");
  if (helps (e, FORGIVING))
    return say (forgiving_advice (e));
  if (may_be_embedded (&e->stream->fault)
      && helps (e, FORGIVING | list_or_first (e)))
    {
      report (0,
              "hint: there are payloads inside this text; use --forgiving%s",
              list_or_first_option (e));
      return true;
    }
  return helps (e, FORGIVING | LINES)
         && say ("for one pasted value on each line, use --forgiving --lines");
}

/* Explain base64 that seems to be mixed with words, as in "token aGk=".
   --forgiving would accept it but give wrong bytes, so do not name that.  */
static bool
hint_words_in_data (struct evidence const *e)
{
  struct job const *job = e->job;
  struct fault const *fault = &e->stream->fault;
  if (job->envelope && fault->kind == FAULT_BLANK && fault->character == ' '
      && fault->subject == encodings[BASE64].name)
    return say ("a space may be a '+' that a form or a URL has lost");
  if (job->envelope || job->format.encoding->packing != PACK_BASE64
      || job->mode)
    return false;
  if (fault->kind == FAULT_BLANK)
    return say ("the text seems to hold words, or a blank may be a lost '+'");
  return try (e, change_job (*job, FORGIVING)) == TRIAL_WARNED
         && say ("the text seems to hold words beside the data");
}

/* zsh shows a '%' after output that lacks a final line end, and people copy it
   along with the data.  Say so if the input decodes without its last '%'.  */
static bool
hint_shell_percent (struct evidence const *e)
{
  struct fault const *fault = &e->stream->fault;
  struct rereader shorter;
  return fault->kind == FAULT_SYMBOL && fault->character == '%' && e->input
         && rereader_without_last (e->input, '%', &shorter)
         && try_job (*e->job, e->stream->kernel, &shorter) != TRIAL_FAILED
         && say (
             "a shell showed '%' for the lack of a line end; leave it out");
}

/* Say what the input is, if that explains the fault.  Go from the outside in:
   the text of an archive or of UTF-16 cannot be judged; a reader that lacks
   only a choice already has the right envelope; and a BEGIN line or a mail has
   a line that starts with "--" too.  */
static bool
hint_nature (struct evidence const *e)
{
  return hint_format (e) || hint_conversion (e) || hint_choice (e)
         || hint_sign (e) || hint_page (e) || hint_boundary (e)
         || hint_unquoted_variable (e);
}

/* Offer an explanation that would fit many other inputs too.  */
static bool
hint_guess (struct evidence const *e)
{
  return (is_foreign (&e->stream->fault) && hint_other_encoding (e, false))
         || hint_words_in_data (e) || hint_shell_percent (e);
}

void
hint_only_bodies (void)
{
  say ("to take a body, give --select its number or type, which --list shows");
}

void
hint (struct stream const *stream, struct job const *job, struct span head,
      struct rereader *input)
{
  enum fault_kind const kind = stream->fault.kind;
  if (kind == FAULT_EMPTY || kind == FAULT_TOO_LARGE
      || fault_is_in_raw_data (kind))
    return;
  if (kind == FAULT_ONLY_BODIES)
    {
      hint_only_bodies ();
      return;
    }

  struct evidence e = { .stream = stream, .job = job, .head = head };
  e.input = rereader_catch_up (input) ? input : NULL;

  /* Only the first hint is given.  A trial shows that an option would decode
     the input, but not that the bytes would be right: a label or a boundary
     decodes too.  So what can be recognised comes before any option, and a
     guess, which has less evidence than either, comes last.  */
  if (hint_nature (&e) || hint_option (&e) || hint_guess (&e))
    return;
  if (kind == FAULT_NO_ENVELOPE)
    say (job->lines ? "a record must be an envelope that takes one line"
                    : "a bare encoding is never guessed: name it");
  else if (kind == FAULT_NO_PAYLOAD && job->to_pem
           && envelope_is (job->envelope, ENVELOPE_PEM))
    say (
        "to make a block of bare base64, use --base64 --to=pem; of raw bytes, "
        "--envelope=pem; each with a --label");
  else if (kind == FAULT_NOT_TEXT)
    say ("the input is not text");
}

void
hint_damage (struct stream const *stream, struct fault const *damage,
             struct job const *job, struct span head, struct rereader *input)
{
  char number[INT_BUFSIZE_BOUND (intmax_t)];
  struct job alone = *job;
  alone.choice
      = (struct choice){ .select = imaxtostr (damage->payload, number) };
  struct stream stopped = *stream;
  stopped.fault = *damage;

  report_about_payload (damage->payload);
  hint (&stopped, &alone, head, input);
  report_about_payload (0);
}
