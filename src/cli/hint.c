/* Suggest a way out, from the input that has already been read.

   Each function that gives hints returns whether it gave one.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/hint.h"

#include <inttypes.h>

#include "cli/report.h"
#include "codec/rules.h"
#include "codec/unicode.h"
#include "envelope/detect.h"
#include "minmax.h"

struct evidence
{
  struct fault const *fault;
  struct job const *job;
  struct span head;
  struct span rest; /* From the character at fault on; may be empty.  */
  bool utf16;
};

static bool
say (char const *text)
{
  report (0, "hint: %s", text);
  return true;
}

static bool
is_base64 (struct encoding const *encoding)
{
  return encoding->packing == PACK_BASE64;
}

static bool
hint_utf16 (struct evidence const *e)
{
  char const *p = e->head.start;
  if (span_size (e->head) < 4 || !p[0] == !p[1] || !p[0] != !p[2]
      || !p[1] != !p[3])
    return false;
  if (e->utf16)
    return say (
        "this looks like UTF-32; convert it with iconv -f UTF-32 -t UTF-8");
  report (0,
          "hint: this looks like UTF-16 without a byte-order mark;"
          " convert it with iconv -f UTF-16%s -t UTF-8",
          p[0] ? "LE" : "BE");
  return true;
}

static bool
hint_envelope (struct evidence const *e)
{
  struct envelope const *given = e->job->envelope;
  enum fault_kind const kind = e->fault->kind;
  struct envelope const *found = envelope_guess (e->head);
  if (!found)
    found = envelope_guess (e->rest);

  if (given && found && found->prefix && !e->job->lines
      && e->fault->place.line > 1
      && (kind == FAULT_TRAILING_TEXT || e->fault->character == ':'))
    return say ("for one value on each line, use --lines");
  if (kind == FAULT_NO_ENVELOPE)
    return say (
        found && !found->prefix
            ? "--lines takes only data URIs, Basic credentials and links"
            : "a bare encoding is never guessed; name it, as in --base64");
  if (!found || found == given
      || (given && kind != FAULT_PREFIX && kind != FAULT_NOT_MAIL
          && kind != FAULT_NO_PAYLOAD)
      || envelope_is (given, ENVELOPE_AUTO))
    return false;
  report (0, "hint: this looks like %s; use --envelope=%s", found->noun,
          found->name);
  return true;
}

/* Mail and records are the only readers to which a lone CR is no line end. */
static bool
hint_lone_cr (struct evidence const *e)
{
  char const *first = find_break (e->head.start, e->head.end);
  return (e->job->lines || e->fault->kind == FAULT_CUT_HEADERS)
         && e->head.end - first > 1 && first[0] == '\r' && first[1] != '\n'
         && say (
             "lines here end in CR alone; convert them with tr '\\r' '\\n'");
}

static bool
hint_jwt (struct evidence const *e)
{
  /* "eyJ" is the start of a JSON object.  */
  struct span text = span_trim (e->head);
  return span_starts (text, "eyJ")
         && find_byte (text.start, text.end, '.') < text.end
         && say ("this looks like a JWT; decode one part of it, as in"
                 " cut -d. -f2 | basenc -d --base64url");
}

static bool
hint_shell_mark (struct evidence const *e)
{
  return span_equal (span_trim (e->rest), span_of ("%"))
         && say ("a shell shows '%' after output that lacks a final line end;"
                 " leave it out");
}

/* Is the character at fault a symbol of ENCODING, and is all the start of the
   input in its alphabet?  */
static bool
fits (struct evidence const *e, enum encoding_id encoding)
{
  struct rules rules;
  rules_init (&rules, &(struct format){ .encoding = &encodings[encoding] }, 0);
  for (char const *p = e->head.start; p < e->head.end; p++)
    if (rules.lookup.value[(uint8_t) *p] == CLASS_INVALID)
      return false;
  return e->fault->character < 0x80
         && rules.lookup.value[e->fault->character] < VALUE_LIMIT;
}

/* For base64 and base64url, which differ in two symbols.  */
static bool
hint_other_base64 (struct evidence const *e)
{
  struct encoding const *given = e->job->format.encoding;
  struct encoding const *other
      = &encodings[given == &encodings[BASE64] ? BASE64URL : BASE64];
  uint32_t c = e->fault->character;
  if (!is_base64 (given) || e->job->envelope || c == 0 || c >= 0x80
      || !strchr (other->alphabet, (int) c))
    return false;
  report (0, "hint: this looks like %s; use --%s or --forgiving", other->name,
          other->name);
  return true;
}

static bool
hint_other_alphabet (struct evidence const *e)
{
  /* From the smallest alphabet up.  */
  static enum encoding_id const candidates[]
      = { BASE16, BASE32, BASE32HEX, BASE64, BASE64URL };
  /* A few characters fit an alphabet by chance.  */
  if (e->job->envelope || span_size (span_trim (e->head)) < GROUP_MAX)
    return false;
  for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++)
    if (fits (e, candidates[i]))
      {
        char const *name = encodings[candidates[i]].name;
        report (0, "hint: this may be %s; if so, use --%s", name, name);
        return true;
      }
  return false;
}

static bool
holds_hex_prefix (struct span text)
{
  while (text.start < text.end && !span_starts_caseless (text, "0x"))
    text.start++;
  return text.start < text.end;
}

/* For a character that a forgiving decoder would take.  */
static bool
hint_pasted (struct evidence const *e)
{
  if (e->job->mode & ALLOW_PASTED || span_size (e->rest) == 0)
    return false;
  struct rules rules;
  rules_init (&rules, &e->job->format, MODE_FORGIVING);
  struct token token = rules_read (&rules, e->rest.start, e->rest.end, true);
  if (token.class == CLASS_INVALID || token.class == CLASS_AMBIGUOUS)
    return false;
  if (token.class == CLASS_HEX_X)
    return holds_hex_prefix (e->head)
           && say ("to skip 0x before bytes, use --forgiving");
  if (token.size > 1 && c_isascii (*e->rest.start))
    return say ("this looks like an escape; to read it, use --forgiving");
  if (token.size > 1)
    return say (
        "this is an invisible Unicode space; to skip it, use --forgiving");
  if (token.class >= VALUE_LIMIT)
    return say ("to skip it, use --forgiving");
  report (0, "hint: to read it as '%c', use --forgiving",
          e->job->format.encoding->alphabet[token.class]);
  return true;
}

static bool
hint_strict (struct evidence const *e)
{
  struct format const *format = &e->job->format;
  switch (e->fault->kind)
    {
    case FAULT_CASE:
      return format->encoding->caseless && !format->alphabet
             && say (format->lower ? "for upper case, leave out --lower"
                                   : "for lower case, use --lower");
    case FAULT_NO_PADDING:
      return say ("for data without padding, use --no-padding");
    case FAULT_EXTRA_PADDING:
      return format->no_padding
             && say ("for padded data, leave out --no-padding");
    case FAULT_LINE_END:
      return say (format->crlf ? "for LF line ends, leave out --crlf"
                               : "for CR LF line ends, use --crlf");
    case FAULT_SHORT_LINE:
      if (e->fault->length == 0 || e->job->width_given)
        return false;
      report (0, "hint: for lines of this length, use -w %" PRId64,
              e->fault->length);
      return true;
    case FAULT_SYMBOL:
      if (span_starts (e->head, UTF8_BOM) || span_starts (e->head, "\xff\xfe")
          || span_starts (e->head, "\xfe\xff"))
        return say (
            "this is a byte-order mark, which --strict does not allow");
      return false;
    default:
      return false;
    }
}

static bool
hint_forgiving (struct evidence const *e)
{
  struct encoding const *encoding = e->job->format.encoding;
  switch (e->fault->kind)
    {
    case FAULT_BLANK:
      return !encoding->whole_bytes
             && say (encoding == &encodings[BASE64]
                             && e->fault->character == ' '
                         ? "a space may be a '+' that a URL lost; if it is "
                           "not, use --forgiving"
                         : "to skip blanks anywhere, use --forgiving");
    case FAULT_SPARE_BITS:
      return say (
          "the data may be cut short; to ignore spare bits, use --forgiving");
    case FAULT_SHORT_PADDING:
    case FAULT_EXTRA_PADDING:
      return say ("to accept any amount of padding, use --forgiving");
    case FAULT_ESCAPE:
      return say ("to pass malformed escapes through, use --forgiving");
    case FAULT_SYMBOL:
      return hint_pasted (e);
    default:
      return false;
    }
}

void
hint (struct stream const *stream, struct job const *job, struct span head)
{
  struct fault const *fault = &stream->fault;
  struct evidence e = { fault, job, head, span_of (""), stream->utf16 };
  if (fault->rest)
    e.rest = (struct span){ fault->rest,
                            fault->rest + MIN (fault->rest_size, HEAD_SIZE) };
  bool const symbol = fault->kind == FAULT_SYMBOL;
  bool const standard = symbol && !job->format.alphabet;

  /* The first that applies, from the most to the least specific.  */
  if (!job->decode || hint_utf16 (&e) || hint_lone_cr (&e)
      || hint_envelope (&e)
      || (symbol && (hint_jwt (&e) || hint_shell_mark (&e)))
      || (standard && hint_other_base64 (&e))
      || (job->mode & MODE_STRICT ? hint_strict (&e) : hint_forgiving (&e)))
    return;
  if (standard)
    hint_other_alphabet (&e);
}

bool
warn_of_prefix (struct job const *job, struct span head)
{
  if (!(job->mode & ALLOW_GARBAGE) || job->envelope)
    return false;

  struct envelope const *envelope = envelope_guess (head);
  if (envelope)
    {
      report (0,
              "warning: this looks like %s, and its prefix is being decoded"
              " as data; use --envelope=%s",
              envelope->noun, envelope->name);
      return true;
    }

  /* As in {0x66, 0x6f}, other garbage may come first.  */
  while (head.start < head.end && !c_isalnum (*head.start))
    head.start++;
  if (!job->format.encoding->hex_prefixes || job->format.alphabet
      || job->mode & ALLOW_PASTED || !span_starts_caseless (head, "0x"))
    return false;
  report (0, "warning: the 0 of the prefix 0x is being decoded as data; use "
             "--forgiving");
  return true;
}
