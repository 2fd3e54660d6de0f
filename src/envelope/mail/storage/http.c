/* What the headers of a saved HTTP message say about its body.

   curl keeps the headers as they came, but takes the body out of its chunks
   and its compression, and leaves out the bodies of redirects.  So they are
   not simply believed.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/storage/storage.h"

#include <stddef.h>

#include "envelope/mail/headers/field.h"

enum
{
  CHUNK_DIGITS_MAX = 8,
  CHUNK_EXTENSION_MAX = 998,

  /* How many bytes of a body are examined to see if it is compressed.  */
  CODING_SAMPLE_SIZE = 64
};

bool
http_starts (struct span line)
{
  char const *method_end = skip_while (line.start, line.end, c_isupper);
  return span_starts (line, HTTP_VERSION)
         || (method_end > line.start && method_end < line.end
             && *method_end == ' '
             && find_word (method_end, line.end, " " HTTP_VERSION) < line.end);
}

/* Read the size of a chunk, and any extension, at the start of *TEXT.  Return
   -1 if there is none.  */
static int64_t
skip_chunk_size (struct span *text)
{
  char const *p = text->start;
  int64_t size = 0;
  for (;
       p < text->end && p - text->start < CHUNK_DIGITS_MAX && c_isxdigit (*p);
       p++)
    size = size * 16 + hex_digit (*p);
  if (p == text->start)
    return -1;
  char const *limit = within (p, text->end, CHUNK_EXTENSION_MAX);
  p = skip_blanks (p, limit);
  text->start = p < limit && *p == ';' ? find_break (p, limit) : p;
  return size;
}

int64_t
http_chunk_size (struct span text, bool last)
{
  int64_t const size = skip_chunk_size (&text);
  int const eol = eol_at (text.start, text.end, last);
  return eol == UNDECIDED ? UNDECIDED : eol && size > 0 ? size : 0;
}

/* Does BODY start with a chunk?  That is a size line, that many bytes, and a
   line end; a chunk that is cut short counts too.  The size line must end as
   the lines of the headers do, in EOL_SIZE bytes.  Return 1, 0 or
   UNDECIDED.  */
static int
starts_with_chunk (struct span body, int eol_size, bool last)
{
  int64_t const size = skip_chunk_size (&body);
  int eol = eol_at (body.start, body.end, last);
  if (eol == UNDECIDED || size < 0 || eol != eol_size)
    return eol == UNDECIDED ? UNDECIDED : 0;

  char const *p = body.start + eol;
  if (size >= body.end - p)
    return last ? p < body.end : UNDECIDED;
  eol = eol_at (p + size, body.end, last);
  /* HTTP sends CR LF.  If lines end in LF alone, the file has been converted
     and the size may be wrong, so the size line is evidence enough.  */
  return eol == UNDECIDED ? UNDECIDED : eol || eol_size == 1;
}

static bool
is_text_byte (int byte)
{
  return !c_iscntrl (byte) || c_isspace (byte);
}

/* Is BODY still in the Content-Encoding CODING, as it was sent?  Return 1, 0
   or UNDECIDED.  Assume so if CODING is absent or unknown.  Brotli and deflate
   have no signature to look for, but their data soon has a control byte, which
   text does not.  */
static int
is_as_sent (struct span body, struct span coding, bool last)
{
  static char const *const without_signature[] = { "br", "deflate", NULL };
  char const *signature = span_is_caseless (coding, "gzip")
                                  || span_is_caseless (coding, "x-gzip")
                              ? "\x1f\x8b"
                          : span_is_caseless (coding, "zstd")
                              ? "\x28\xb5\x2f\xfd"
                              : NULL;
  if (!signature && !span_is_one_of_caseless (coding, without_signature))
    return 1;
  char const *limit = within (body.start, body.end, CODING_SAMPLE_SIZE);
  if (!last && limit - body.start < CODING_SAMPLE_SIZE)
    return UNDECIDED;
  return signature
             ? span_starts (body, signature)
                   || span_may_start (body, signature)
             : body.start == limit
                   || skip_while (body.start, limit, is_text_byte) < limit;
}

void
http_begin (struct http_reader *self, struct span text, struct span line)
{
  /* Several such lines in a row share their headers, so keep those.  */
  idx_t const next = line.end + 1 - text.start;
  if (next > self->next)
    *self = (struct http_reader){ .next = next, .length = -1 };

  struct span const status
      = { skip_blanks (find_byte (line.start, line.end, ' '), line.end),
          line.end };
  self->is_response = span_starts (line, HTTP_VERSION);
  self->is_success = self->is_response && span_starts (status, "2");
  self->is_unmodified = self->is_response && span_starts (status, "304");
}

/* Read the next line of TEXT.  Return false if its end has not arrived.  */
static bool
read_header (struct http_reader *self, struct span text)
{
  struct span line
      = { text.start + self->next,
          find_byte_onward (text, self->next, &self->searched, '\n') };
  if (line.end == text.end)
    return false;
  self->next = line.end + 1 - text.start;
  if (skip_word_caseless (&line, "Content-Length:"))
    self->length = field_read_count (span_trim (line));
  else if (skip_word_caseless (&line, "Content-Encoding:"))
    {
      line = span_trim (line);
      self->coding_start = line.start - text.start;
      self->coding_end = line.end - text.start;
    }
  else if (skip_word_caseless (&line, "Transfer-Encoding:"))
    for (; line.start < line.end; line.start++)
      self->chunked |= span_starts_caseless (line, "chunked");
  return true;
}

struct http_headers
http_read_headers (struct http_reader *self, struct span text, bool last)
{
  struct http_headers const undecided = { .end = UNDECIDED };
  int eol;
  while (!(eol = eol_at (text.start + self->next, text.end, last))
         && read_header (self, text))
    continue;
  if (eol <= 0)
    return last ? (struct http_headers){ .length = -1 } : undecided;

  struct span const body = { text.start + self->next + eol, text.end };
  struct span const coding
      = { text.start + self->coding_start, text.start + self->coding_end };
  int const as_sent = is_as_sent (body, coding, last);
  int const in_chunks
      = self->chunked ? starts_with_chunk (body, eol, last) : 0;
  if (in_chunks == UNDECIDED || as_sent == UNDECIDED
      || (!last && span_may_start (body, HTTP_VERSION)))
    return undecided;

  /* Content-Length does not describe a body that was chunked or has been
     decompressed, and "304 Not Modified" has no body at all.  */
  bool const has_length = !self->chunked && as_sent && !self->is_unmodified;
  /* A redirect or "100 Continue" is followed directly by the next response.
     But if a 2xx response announces a body, then what follows is that body,
     even if it starts with "HTTP/".  */
  bool const announces_body
      = self->is_success && (self->chunked || self->length > 0);
  return (struct http_headers){
    .end = body.start - text.start,
    .length = has_length ? self->length : -1,
    .in_chunks = in_chunks,
    .has_body = span_size (body) > 0,
    .superseded
    = self->is_response && !announces_body && span_starts (body, HTTP_VERSION),
  };
}
