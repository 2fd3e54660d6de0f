/* The syntax of MIME header fields (RFC 5322 and RFC 2045).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_HEADERS_FIELD_H
#define BASENC_ENVELOPE_MAIL_HEADERS_FIELD_H

#include <stdint.h>

#include "stream/stream.h"

/* The line that starts a message in a mailbox.  */
#define MBOX_FROM "From "

/* Does TEXT start with such a line, or with the ">From " that mailers escape
   it as?  */
static inline bool
is_from_line (struct span text)
{
  return span_starts (text, MBOX_FROM) || span_starts (text, ">" MBOX_FROM);
}

/* If a header's name and colon stand at P, set *NAME and return their size.
   Otherwise return 0 or UNDECIDED.  LAST says that nothing follows END.  */
int field_read_name (char const *p, char const *end, bool last,
                     struct span *name);

/* Does a header stand at P?  Return 1, 0 or UNDECIDED.  This is stricter than
   field_read_name, for places where ordinary text could stand instead: it
   rejects a URL such as "http://host", a boundary such as "--uuid:1", and a
   name with unusual punctuation.  */
int field_starts (char const *p, char const *end, bool last);

/* Return the value of TEXT if it is just a decimal number, and otherwise
   -1.  */
int64_t field_read_count (struct span text);

/* Is NAME Content-Type, Content-Disposition or Content-Transfer-Encoding?
   Those say what a body is.  */
bool field_is_of_content (struct span name);

/* Does HEADER, with its name, declare the transfer encoding base64?  */
bool field_declares_base64 (struct span header);

/* Is NAME that of a header, such as Content-Type or Received, that is strong
   evidence of mail?  */
bool field_proves_mail (struct span name);

/* Is NAME From, To or Subject?  These are weaker evidence, since ordinary text
   has such lines too.  Date is none: Markdown's front matter has it.  */
bool field_suggests_mail (struct span name);

/* Is NAME evidence of mail, whether strong or weak?  */
static inline bool
field_is_typical_of_mail (struct span name)
{
  return field_proves_mail (name) || field_suggests_mail (name);
}

/* Replace the contents of KEYWORD with the word or media type that FIELD, an
   unfolded value, starts with, in lower case.  Return the rest of FIELD.  */
struct span field_read_keyword (struct span field, struct buffer *keyword);

/* A parameter of a header, such as charset="utf-8".  */
struct parameter
{
  struct span name;
  struct span value; /* Without its quotes, but with any backslashes.  */
  bool quoted;
};

/* Read the next parameter in *REST and move past it.  Return false if there
   is none.  */
bool field_next_parameter (struct span *rest, struct parameter *);

/* Append TEXT to OUT, reading INTRODUCER and two hexadecimal digits as a byte.
   In RFC 2047's Q encoding, whose introducer is '=', an underscore is a
   space.  */
void append_unescaped (struct span text, char introducer, struct buffer *out);

/* Append the value of the parameter to the buffer, without the backslashes
   that escape characters inside quotes.  If IS_FILE_NAME, a backslash escapes
   only a quote or another backslash, since mailers send Windows paths such as
   "C:\dir\a.txt" unescaped.  */
void parameter_append_value (struct parameter const *, bool is_file_name,
                             struct buffer *);

struct parameter_reader;

struct parameter_reader *parameter_reader_new (struct stream *);

/* If any value since the last call had bytes that are wrong for its charset,
   give one warning, about PLACE.  */
void parameter_reader_warn (struct parameter_reader *, struct place place);

/* Replace the contents of OUT with FIELD, with its encoded words decoded as
   they are in a file name.  */
void parameter_decode_field (struct parameter_reader *, struct span field,
                             struct buffer *out);

/* Replace the contents of OUT with the value of the parameter NAME in
   PARAMETERS, joined and converted to UTF-8 as RFC 2231 says.  If
   IS_FILE_NAME, also decode the encoded words of RFC 2047, and treat
   backslashes as parameter_append_value describes.  Bytes in an unknown
   charset are left as they are.  */
void parameter_find (struct parameter_reader *, struct span parameters,
                     char const *name, bool is_file_name, struct buffer *out);

#endif
