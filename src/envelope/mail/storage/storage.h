/* The forms in which mail is stored: mailboxes, .emlx files and HTTP messages.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_STORAGE_STORAGE_H
#define BASENC_ENVELOPE_MAIL_STORAGE_STORAGE_H

#include <stdint.h>

#include "envelope/envelope.h"
#include "stream/text.h"

/* A "From line" starts each message of a mailbox:
     From ann@example.org Mon Jan 15 09:30:00 2024  */
struct from_line
{
  /* The bytes up to the first header, including any further From lines.  It is
     0 unless there is a From line with a header after it, and UNDECIDED if
     more input is needed to tell.  */
  idx_t size;

  bool dated;    /* It has a time and a year.  */
  bool of_git;   /* It has the fixed date that git gives every patch.  */
  bool one_word; /* Only one word follows "From".  */
};

/* Does LINE have a time and a year?  */
bool from_line_is_dated (struct span line);

/* Describe the From line at P, if it is one and comes before a header.

   *SEEN is how far the calls for earlier lines have found only From lines, and
   this call moves it on.  At first it should be P.  Without it, many From
   lines in a row would take quadratic time.  */
struct from_line from_line_read (char const *p, char const *end, bool last,
                                 char const **seen);

#define HTTP_VERSION "HTTP/"

/* The headers of HTTP, with the request or status line, and the empty line. */
struct http_headers
{
  idx_t end;       /* The offset of the body, or UNDECIDED.  */
  int64_t length;  /* The Content-Length, or -1 if absent or not trusted.  */
  bool in_chunks;  /* The body still has the size lines of its chunks.  */
  bool has_body;   /* Something follows the empty line.  */
  bool superseded; /* Another response follows in place of a body.  */
};

/* Is LINE a request line or a status line?  */
bool http_starts (struct span line);

/* If TEXT starts with a line that gives the size of a chunk, return that size.
   Otherwise return 0 or UNDECIDED.  */
int64_t http_chunk_size (struct span text, bool last);

/* What has been read of HTTP's headers.  It starts zeroed, and holds offsets
   in a text that grows from call to call.  */
struct http_reader
{
  bool is_response;
  bool is_success;    /* The status is 2xx.  */
  bool is_unmodified; /* The status is 304.  */

  idx_t next;     /* The next line to read.  */
  idx_t searched; /* For the end of that line.  */
  int64_t length;
  bool chunked;
  idx_t coding_start; /* The value of Content-Encoding.  */
  idx_t coding_end;
};

/* Begin at LINE, a request line or a status line in TEXT, up to its LF.  */
void http_begin (struct http_reader *, struct span text, struct span line);

/* Read on in the headers after that line.  LAST says that nothing follows
   TEXT.  */
struct http_headers http_read_headers (struct http_reader *, struct span text,
                                       bool last);

/* A preamble may have empty lines, From lines, the byte count that starts
   Apple Mail's .emlx files, an HTTP request or status line, and the headers of
   HTTP responses that another has superseded.  */
struct preamble
{
  idx_t size;   /* Its size, or 0 if no header follows it, or UNDECIDED.  */
  bool mailbox; /* It has a From line.  */
  bool dated;   /* The first From line has a time and a year.  */
  bool emlx;
  bool http;
  bool has_body;  /* Something follows the headers of HTTP.  */
  bool in_chunks; /* The HTTP body is still in chunks.  */

  /* The size of the message after the preamble, according to the count of an
     .emlx file or to HTTP's Content-Length.  Negative if neither gives it.  */
  int64_t count;
};

/* What has been read of a preamble.  It starts zeroed.  */
struct preamble_reader
{
  /* What the lines so far show.  Its size is theirs, and its count includes
     them.  */
  struct preamble found;

  idx_t searched; /* For the end of the next line.  */
  bool in_http;   /* The headers after the latest line are still unread.  */
  struct http_reader http;
};

/* Describe the preamble that TEXT starts with.  LAST says that nothing follows
   TEXT.  While the size is UNDECIDED, call this again with the text from its
   start and any more that has arrived.  No line is then read twice.  */
struct preamble preamble_read (struct preamble_reader *, struct span text,
                               bool last);

/* Return the reader for READING's envelope, behind a guard if it needs one.

   A reader that skips the text before its payloads, as for PEM or a page, also
   skips the headers of a saved HTTP response.  If the body is still in chunks
   (Transfer-Encoding: chunked), a size line such as "1f40" may stand in the
   middle of a payload, and would be decoded as base64.  The guard reports such
   a payload as damaged.  */
reader_maker chunk_checked_reader_new;

#endif
