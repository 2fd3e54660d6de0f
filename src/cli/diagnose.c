/* Say where and why input was refused.

   Input is often secret, so a message shows at most the character at fault.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/diagnose.h"

#include <inttypes.h>
#include <stdio.h>

#include "cli/report.h"
#include "codec/base58.h"

static_assert (BASE58_LIMIT == 32 << 20 && HEADER_MAX == 64 << 10
                   && NESTING_MAX == 64 && MAIL_LINE_MAX == 998,
               "the messages give these limits");

/* In a cause, @ stands for the character, $ for the subject and # for the
 * word.  */
static char const *
cause_of (enum fault_kind kind)
{
  switch (kind)
    {
    case FAULT_SYMBOL:
      return "@ is not in the $ alphabet";
    case FAULT_AMBIGUOUS:
      return "@ is not in the $ alphabet, and could be 'I' or 'L'";
    case FAULT_BLANK:
      return "@ stands inside a line, where $ allows no blank";
    case FAULT_SPLIT_BYTE:
      return "@ splits the digits of a byte";
    case FAULT_EARLY_PADDING:
      return "padding starts in the middle of a byte";
    case FAULT_EXTRA_PADDING:
      return "'=' stands where no padding is due";
    case FAULT_SHORT_PADDING:
      return "the padding is incomplete";
    case FAULT_SPARE_BITS:
      return "the last symbol, @, has spare bits that are not zero";
    case FAULT_CUT_BYTE:
      return "the data ends in the middle of a byte";
    case FAULT_CUT_GROUP:
      return "the data ends in the middle of a group of 5 symbols";
    case FAULT_OVERFLOW:
      return "the group that ends here is too large for 4 bytes";
    case FAULT_ZEROS_IN_GROUP:
      return "@ stands inside a group";
    case FAULT_NO_DELIMITER:
      return "the data starts with '<~' but does not end with '~>'";
    case FAULT_SPELLED_ZEROS:
      return "the group that ends here should have been 'z'";
    case FAULT_SHORT_GROUP:
      return "an encoder does not end these bytes with @";
    case FAULT_TOO_LARGE:
    case FAULT_RAW_TOO_LARGE:
      return "base58 is limited to 32 MiB of raw data";
    case FAULT_ESCAPE:
      return "@ is not followed by two hexadecimal digits";
    case FAULT_CASE:
      return "@ is in the wrong case for --strict";
    case FAULT_NO_PADDING:
      return "the padding is missing";
    case FAULT_AFTER_PADDING:
      return "data follows the padding";
    case FAULT_LONG_LINE:
      return "the line is longer than --strict allows";
    case FAULT_SHORT_LINE:
      return "the line ends sooner than --strict allows";
    case FAULT_EMPTY_LINE:
      return "--strict allows no empty line";
    case FAULT_LINE_END:
      return "@ is not the line end that --strict expects";
    case FAULT_UNESCAPED:
      return "@ should have been escaped";
    case FAULT_CUT_CHARACTER:
      return "the input ends in the middle of a UTF-16 character";
    case FAULT_SURROGATE:
      return "a UTF-16 surrogate lacks its other half";
    case FAULT_NOT_DATA:
      return "this is not plain $";
    case FAULT_EMPTY:
      return "the input is empty";
    case FAULT_UNPADDED_LIST:
      return "this looks like a list of values without padding, which are"
             " being joined; use --lines";
    case FAULT_PEM_NO_END:
      return "the PEM block has no END line";
    case FAULT_PEM_OTHER_END:
      return "the label of this END line differs from that of its BEGIN line";
    case FAULT_PEM_NO_BEGIN:
      return "this END line has no BEGIN line";
    case FAULT_PEM_ONE_LINE:
      return "this PEM block has lost its line ends";
    case FAULT_PREFIX:
      return "the value does not start with '$'";
    case FAULT_LINK_MARKS:
      return "the decoded text lacks the marks that $ puts around a URL";
    case FAULT_TRAILING_TEXT:
      return "more text follows $";
    case FAULT_URI_NO_COMMA:
      return "the data URI has no ',' before its data";
    case FAULT_URI_CUT:
      return "the input ends inside a data URI";
    case FAULT_DIGEST_SIZE:
      return "the digest is of the wrong size for $";
    case FAULT_RAW_DIGEST_SIZE:
      return "a $ digest must be given as raw bytes, and this is of the"
             " wrong size";
    case FAULT_NOT_JWT:
      return "a JWT starts with a JSON object in base64url";
    case FAULT_JWT_CUT:
      return "the JWT ends before the third of its three parts";
    case FAULT_JWT_ENCRYPTED:
      return "a token of more than three parts is encrypted (JWE), and cannot"
             " be read without its key";
    case FAULT_NOT_MAIL:
      return "a mail message starts with a header";
    case FAULT_CUT_HEADERS:
      return "the message ends inside its headers";
    case FAULT_LONG_HEADER:
      return "the header is longer than the limit of 64 KiB";
    case FAULT_NESTING:
      return "this part passes the limit of 64 levels of nesting";
    case FAULT_BOUNDARY:
      return "this multipart has no boundary, or one of over 998 bytes";
    case FAULT_UNCLOSED:
      return "a multipart ends without its closing boundary";
    case FAULT_TRANSFER_ENCODING:
      return "this part has the unknown Content-Transfer-Encoding '#'";
    case FAULT_CUT_PART:
      return "the message ends inside a part, with no closing boundary";
    case FAULT_SHORT_MESSAGE:
      return "the message is shorter than its byte count";
    case FAULT_MORE_MESSAGES:
      return "this is a mailbox, and more messages follow the first; use"
             " --list, --select or --unpack to reach them";
    case FAULT_FOOTER:
      return "the base64 ends before this text, which is skipped";
    case FAULT_UU_NO_BEGIN:
      return "the uuencoded part has no 'begin' line";
    case FAULT_UU_NO_END:
      return "the uuencoded file has no 'end' line";
    case FAULT_UU_SECOND:
      return "the part holds a second uuencoded file";
    case FAULT_UU_LONG_LINE:
      return "the line is longer than its first character says";
    case FAULT_NO_ENVELOPE:
      return "no envelope found";
    case FAULT_CHARSET:
      return "the charset '#' is unknown, so its text is left as it is";
    case FAULT_WRONG_BYTE:
      return "U+FFFD stands for bytes that are not valid in '#'";
    case FAULT_BAD_WORD:
      return "an encoded word is not valid base64, and is left as it is";
    case FAULT_RAW_NOT_UTF8:
      return "a header must be UTF-8";
    case FAULT_NO_PAYLOAD:
    case FAULT_NO_ATTACHMENT:
      return "the input holds no $";
    case FAULT_SECOND_PAYLOAD:
      return "the input holds more than one $";
    case FAULT_NO_MATCH:
      return "no payload matches";
    case FAULT_RAW_LENGTH:
      return "length must be multiple of 4 characters";
    default:
      return "no cause recorded";
    }
}

enum
{
  CAUSE_SIZE = 256
};

/* Store at OUT a printable spelling of C, and return its size.  */
static int
spell (char *out, size_t size, unsigned c)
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

static void
word_cause (struct fault const *fault, struct job const *job,
            char cause[CAUSE_SIZE])
{
  char const *words = cause_of (fault->kind);
  if (fault->kind == FAULT_SYMBOL && job->format.alphabet)
    words = "@ is not in the given alphabet";
  if (fault->kind == FAULT_ESCAPE && fault->character == '=')
    words = "@ is not followed by two hexadecimal digits or a line end";
  if (fault->kind == FAULT_BLANK && job->format.encoding->grouping)
    words = "@ splits a group of $ digits";

  for (int size = 0; *words; words++)
    {
      char const plain[] = { *words, '\0' };
      size += *words == '@'
                  ? spell (cause + size, CAUSE_SIZE - size, fault->character)
                  : snprintf (cause + size, CAUSE_SIZE - size, "%s",
                              *words == '$'   ? fault->subject
                              : *words == '#' ? fault->word
                                              : plain);
    }
}

static struct
{
  char const *noun;
  char const *advice;
} const signs[] = {
  [SIGN_BEARER] = { "a bearer token", "leave out the word Bearer" },
  [SIGN_SSH_KEY]
  = { "an SSH key with its type", "take the key with cut -d' ' -f2" },
  [SIGN_LABEL]
  = { "a name and its value", "take the value with cut -d: -f2-" },
  [SIGN_SETTING]
  = { "a name and its value", "take the value with cut -d= -f2-" },
  [SIGN_DUMP] = { "a dump with offsets",
                  "read it with xxd -r, or make one without offsets" },
  [SIGN_HEX_PREFIX] = { "bytes with 0x before them", "use --forgiving" },
  [SIGN_PYTHON] = { "bytes as Python prints them", "use --forgiving" },
  [SIGN_CHECKSUM]
  = { "a checksum and a file name", "take the checksum with cut -d' ' -f1" },
};

char const *
sign_noun (struct sign sign)
{
  return sign.envelope ? sign.envelope->noun : signs[sign.kind].noun;
}

char const *
sign_advice (struct sign sign)
{
  return signs[sign.kind].advice;
}

static void
warn (struct fault const *fault, char const *cause, char const *payload,
      struct job const *job)
{
  struct sign const sign = fault->sign;
  char const *other = other_base64 (job->format.encoding)->name;
  if (sign.kind)
    report (0,
            "warning: this looks like %s, and all of it is being decoded as"
            " data; %s%s",
            sign_noun (sign),
            sign.envelope ? "use --envelope=" : sign_advice (sign),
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
  word_cause (fault, job, cause);
  char payload[CAUSE_SIZE] = "";
  if (fault->payload)
    snprintf (payload, sizeof payload, " (payload %" PRId64 ")",
              fault->payload);

  if (severity == SEVERITY_WARNING)
    warn (fault, cause, payload, job);
  else if (kind == FAULT_NO_MATCH)
    report (0, "%s %s", cause, quote_argument (job->choice.select));
  else if (kind == FAULT_NO_PAYLOAD || kind == FAULT_NO_ATTACHMENT
           || kind == FAULT_SECOND_PAYLOAD)
    report (0, "%s", cause);
  else if (job->decode && kind < FAULT_RAW_LENGTH)
    report (0, "invalid input at line %" PRId64 ", column %" PRId64 ": %s%s",
            place.line, place.column, cause, payload);
  else if (job->lines)
    report (0, "invalid input (%s) at %s %" PRId64, cause,
            job->null && !job->decode ? "value" : "line", place.line);
  else
    report (0, "invalid input (%s)", cause);
}
