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

/* The wording of each kind of fault.  Three characters stand for members of
   struct fault: @ for its character, $ for its subject and # for its word.  */
/* NOLINTBEGIN(bugprone-suspicious-missing-comma): each has a designator.  */
static char const *const causes[] = {
  [FAULT_SYMBOL] = "@ is not in the $ alphabet",
  [FAULT_AMBIGUOUS] = "@ is not in the $ alphabet, and could be 'I' or 'L'",
  [FAULT_BLANK] = "@ stands inside a line, where $ allows no blank",
  [FAULT_SPLIT_BYTE] = "@ splits the digits of a byte",
  [FAULT_EARLY_PADDING] = "padding starts in the middle of a byte",
  [FAULT_EXTRA_PADDING] = "'=' stands where no padding is due",
  [FAULT_SHORT_PADDING] = "the padding is incomplete",
  [FAULT_SPARE_BITS] = "the last symbol, @, has spare bits that are not zero",
  [FAULT_CUT_BYTE] = "the data ends in the middle of a byte",
  [FAULT_CUT_GROUP] = "the data ends in the middle of a group of 5 symbols",
  [FAULT_OVERFLOW] = "the group that ends here is too large for 4 bytes",
  [FAULT_ZEROS_IN_GROUP] = "@ stands inside a group",
  [FAULT_NO_DELIMITER]
  = "the data starts with '<~' but does not end with '~>'",
  [FAULT_ZEROS_NOT_Z] = "the group that ends here should have been 'z'",
  [FAULT_SHORT_GROUP] = "an encoder does not end these bytes with @",
  [FAULT_TOO_LARGE] = "base58 is limited to 32 MiB of raw data",
  [FAULT_RAW_TOO_LARGE] = "base58 is limited to 32 MiB of raw data",
  [FAULT_ESCAPE] = "@ is not followed by two hexadecimal digits",
  [FAULT_GARBAGE] = "@ is not in the base64 alphabet, and is skipped; the "
                    "bytes of this part may be wrong",
  [FAULT_CASE] = "@ is in the wrong case for --strict",
  [FAULT_NO_PADDING] = "the padding is missing",
  [FAULT_AFTER_PADDING] = "data follows the padding",
  [FAULT_LONG_LINE] = "the line is longer than --strict allows",
  [FAULT_SHORT_LINE] = "the line ends sooner than --strict allows",
  [FAULT_EMPTY_LINE] = "--strict allows no empty line",
  [FAULT_LINE_END] = "@ is not the line end that --strict expects",
  [FAULT_UNESCAPED] = "@ should have been escaped",
  [FAULT_CUT_CHARACTER] = "the input ends in the middle of a UTF-16 character",
  [FAULT_SURROGATE] = "a UTF-16 surrogate lacks its other half",
  [FAULT_NOT_DATA] = "this is not plain $",
  [FAULT_EMPTY] = "the input is empty",
  [FAULT_UNPADDED_LIST]
  = "this looks like a list of values without padding, which are"
    " being joined; use --lines",
  [FAULT_UNLIKE_RUNS] = "unlike pieces are being joined; the text seems to "
                        "hold words, or a blank may be a lost '+'",
  [FAULT_UNLIKE_LINES] = "lines of unlike lengths are being joined; the text "
                         "seems to hold words, or to need --lines",
  [FAULT_PEM_NO_END] = "the PEM block has no END line",
  [FAULT_PEM_OTHER_END]
  = "the label of this END line differs from that of its BEGIN line",
  [FAULT_PEM_NO_BEGIN] = "this END line has no BEGIN line",
  [FAULT_PEM_ONE_LINE] = "this PEM block has lost its line ends",
  [FAULT_PEM_IN_STRINGS]
  = "a PEM block in several strings starts here, and is passed over; "
    "join them, and use --envelope=pem --forgiving",
  [FAULT_PEM_ENCRYPTED] = "this block is encrypted, and cannot be decrypted "
                          "without its headers, which are left out",
  [FAULT_PREFIX] = "the value does not start with '$'",
  [FAULT_LINK_WRAPPER]
  = "the decoded text lacks the marks that $ puts around a URL",
  [FAULT_TRAILING_TEXT] = "more text follows $",
  [FAULT_URI_NO_COMMA] = "the data URI has no ',' before its data",
  [FAULT_URI_CUT] = "the input ends inside a data URI",
  [FAULT_URI_CONTINUED]
  = "the string that holds this data URI is joined to another",
  [FAULT_URI_ESCAPE] = "@ starts an escape that is not understood",
  [FAULT_URI_MAY_GO_ON] = "the data URI ends here, but the text after it "
                          "seems to be more of its data",
  [FAULT_URI_WORDS]
  = "the data URI goes on here, into what seems to be other text",
  [FAULT_URI_PASSED_OVER] = "data URIs that are not in base64 are passed "
                            "over; to take all, use --envelope=page",
  [FAULT_URI_FORMAT] = "the data URI ends here, but not as $ does: it is cut "
                       "short, or has run on",
  [FAULT_URI_FRAGMENT]
  = "the data URI ends here, but not as $ does: it is cut "
    "short by @, which data must write as %23",
  [FAULT_DIGEST_SIZE] = "the digest is of the wrong size for $",
  [FAULT_UNKNOWN_HASH] = "a value with an unknown hash is skipped",
  [FAULT_RAW_DIGEST_SIZE]
  = "a $ digest must be given as raw bytes, and this is of the"
    " wrong size",
  [FAULT_NOT_JWT] = "a JWT starts with a JSON object in base64url",
  [FAULT_JWT_CUT] = "the JWT ends before the third of its three parts",
  [FAULT_JWT_ENCRYPTED]
  = "a token of more than three parts is encrypted (JWE), and cannot"
    " be read without its key",
  [FAULT_NOT_MAIL] = "a mail message starts with a header",
  [FAULT_CR_LINES] = "the lines of a mail must end in LF or CR LF",
  [FAULT_CUT_HEADERS] = "the message ends inside its headers",
  [FAULT_NO_EMPTY_LINE] = "the base64 is taken to start here, although no "
                          "empty line has ended the headers",
  [FAULT_BODY_IN_HEADERS] = "this line is taken for part of a header, which "
                            "leaves the body empty",
  [FAULT_HEADERS_IN_BODY] = "this part does not start with a header, so a "
                            "Content- header that follows is taken for text",
  [FAULT_LONG_HEADER] = "the header is longer than the limit of 64 KiB",
  [FAULT_SUMMARY_TRUNCATED] = "a $ header is cut at 64 KiB",
  [FAULT_NESTING] = "this part passes the limit of 64 levels of nesting",
  [FAULT_BOUNDARY]
  = "this multipart has no boundary, or one of over 998 bytes",
  [FAULT_UNCLOSED] = "a multipart ends without its closing boundary",
  [FAULT_TRANSFER_ENCODING]
  = "this part has the unknown Content-Transfer-Encoding '#'",
  [FAULT_CUT_PART]
  = "the message ends inside a part, with no closing boundary",
  [FAULT_NO_PARTS]
  = "the first boundary of this multipart never comes, so its text is skipped",
  [FAULT_SKIPPED_HEADER] = "this header is outside every part, and is skipped "
                           "with what follows it; are two mails joined?",
  [FAULT_BODY_ELSEWHERE]
  = "this part is empty, since Apple Mail stores its body in another file",
  [FAULT_DETACHED] = "this part is only a note, since Thunderbird has "
                     "detached its body to another file",
  [FAULT_ATTACHED_MESSAGE] = "this attached mail is searched for files, but "
                             "is not saved itself; to save it, use --shallow",
  [FAULT_HIDDEN_PARTS]
  = "this part may hide others, which are not read; open it with $",
  [FAULT_SECOND_TYPE] = "a second Content-Type declares a multipart here, but "
                        "the first counts, so parts may be hidden",
  [FAULT_CHUNKED] = "the HTTP body is still in chunks",
  [FAULT_SHORT_BODY] = "the HTTP body is shorter than its Content-Length",
  [FAULT_MORE_RESPONSES] = "another HTTP response starts here, and is skipped",
  [FAULT_SHORT_MESSAGE] = "the message is shorter than its byte count",
  [FAULT_MORE_MESSAGES]
  = "this is a mailbox, and more messages follow the first; use"
    " --list, --select or --unpack to reach them",
  [FAULT_FOOTER] = "the base64 ends before this text, which is skipped",
  [FAULT_NOT_ENCODED] = "this forwarded message is labelled base64, but is "
                        "not encoded, so it is taken as it is",
  [FAULT_UU_NO_BEGIN] = "the uuencoded part has no 'begin' line",
  [FAULT_UU_NO_END] = "the uuencoded file has no 'end' line",
  [FAULT_UU_SECOND] = "the part holds a second uuencoded file",
  [FAULT_UU_LONG_LINE] = "the line is longer than its first character says",
  [FAULT_NO_ENVELOPE] = "no envelope found",
  [FAULT_NOT_TEXT] = "no envelope found",
  [FAULT_PASSED_OVER]
  = "$ starts here, and is passed over; to take it, use --envelope=#",
  [FAULT_LOST_BOUNDARY] = "another part seems to start here, after a damaged "
                          "boundary, and is being taken for text",
  [FAULT_CHARSET] = "the charset '#' is unknown, so its text is left as it is",
  [FAULT_WRONG_BYTE] = "U+FFFD stands for bytes that are not valid in '#'",
  [FAULT_BAD_WORD]
  = "an encoded word is not valid base64, and is left as it is",
  [FAULT_RAW_NOT_UTF8] = "a header must be UTF-8",
  [FAULT_NO_PAYLOAD] = "the input holds no $",
  [FAULT_NO_ATTACHMENT] = "the input holds no $",
  [FAULT_SECOND_PAYLOAD] = "the input holds more than one $",
  [FAULT_NO_MATCH] = "no payload matches",
  [FAULT_ONLY_BODIES] = "no payload matches the filters",
  [FAULT_RAW_LENGTH] = "length must be multiple of 4 characters",
  [FAULT_OTHER_BASE64] = "this is the other base64 alphabet",
  [FAULT_UNPACKING] = "a payload could not be saved",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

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

/* PAYLOAD is a suffix such as " (payload 2)", or is empty.  */
static void
print_warning (struct fault const *fault, char const *cause,
               char const *payload, struct job const *job)
{
  struct sign const sign = fault->sign;
  char const *other = other_base64 (job->format.encoding)->name;
  if (sign.kind)
    report (0,
            "warning: this looks like %s, and all of it is being decoded as"
            " data; %s%s",
            sign_noun (sign),
            sign.envelope ? "use --envelope=" : sign_advice (sign, job),
            sign.envelope ? sign.envelope->name : "");
  else if (fault->kind == FAULT_OTHER_BASE64)
    report (0,
            "warning: this looks like %s, two of whose symbols are being"
            " dropped; use --%s",
            other, other);
  else if (fault->place.line)
    report (0, "warning: line %" PRId64 ": %s%s", fault->place.line, cause,
            payload);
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
  char payload[CAUSE_SIZE] = "";
  if (fault->payload)
    snprintf (payload, sizeof payload, " (payload %" PRId64 ")",
              fault->payload);

  if (severity == SEVERITY_WARNING)
    print_warning (fault, cause, payload, job);
  else if (kind == FAULT_NO_MATCH && choice_has_filters (&job->choice))
    report (0, "%s the filters", cause);
  else if (kind == FAULT_NO_MATCH)
    report (0, "%s %s", cause, quote_argument (job->choice.select));
  else if (fault_is_no_payload (kind) || kind == FAULT_SECOND_PAYLOAD)
    report (0, "%s", cause);
  else if (job->decode && !fault_is_in_raw_data (kind))
    report (0, "invalid input at line %" PRId64 ", column %" PRId64 ": %s%s",
            place.line, place.column, cause, payload);
  else if (job->lines)
    report (0, "invalid input (%s) at %s %" PRId64, cause,
            job->null && !job->decode ? "value" : "line", place.line);
  else
    report (0, "invalid input (%s)", cause);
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
