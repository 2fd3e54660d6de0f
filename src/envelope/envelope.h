/* Envelopes: the text that encoded data comes in.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_ENVELOPE_H
#define BASENC_ENVELOPE_ENVELOPE_H

#include "codec/codec.h"
#include "envelope/formats/secrets.h"

enum envelope_id
{
  ENVELOPE_PEM,
  ENVELOPE_DATA_URI,
  ENVELOPE_MIME,
  ENVELOPE_BASIC,
  ENVELOPE_THUNDER,
  ENVELOPE_FLASHGET,
  ENVELOPE_QQDL,
  ENVELOPE_AUTO,
  ENVELOPE_UUENCODE,
  ENVELOPE_HEADER,
  ENVELOPE_JWT,
  ENVELOPE_SRI,
  ENVELOPE_PAGE,
  ENVELOPE_COUNT
};

enum
{
  /* The limit on three sizes, in bytes: a mail header that is kept in memory,
     the text before the comma of a data URI, and the start of an input from
     which its kind of envelope is detected.  */
  HEADER_MAX = 64 * 1024,
  /* The most multiparts and forwarded messages around a part of a mail.  */
  NESTING_MAX = 64,
  /* The most bytes in a line of mail (RFC 5322), and so in a boundary or the
     name of a header.  It also limits --label.  */
  MAIL_LINE_MAX = 998,
  /* A run of up to this many symbols could be a word of prose.  A longer one
     is taken for base64.  */
  PROSE_WORD_MAX = 15,
  /* A line with this many symbols is base64 even among text, or with a stray
     character, since no word or file name is likely to be so long.  */
  LONG_LINE_SYMBOLS = 60,
  /* The most characters that RFC 2047 allows in an encoded word.  */
  WORD_WIDTH = 75
};

/* How to read an envelope.  */
struct reading
{
  struct envelope const *envelope;
  struct format format; /* The form that --strict expects of a payload.  */
  bool width_given;     /* By -w.  Otherwise the envelope's width applies.  */
  int mode;             /* For the decoders.  */

  /* --forgiving: find a PEM block or a data URI wherever it stands, as in a
     JSON string, and allow quotes before a one-line envelope.  */
  bool finds_anywhere;

  bool lines;   /* --lines: each record is an envelope, or is empty.  */
  bool shallow; /* --shallow: a forwarded message is one payload.  */
  bool utf8;    /* --utf8: convert the text parts of a mail.  */
  struct payloads *payloads;
  struct search *search; /* Scans the text between the payloads.  */
};

/* How to write an envelope.  */
struct writing
{
  struct format format;
  bool width_given; /* By -w.  */
  char const *label;
  bool lines; /* --lines: the caller removes and adds the line ends.  */

  struct secrecy *secrecy; /* Is told of a secret, unless it is null.  */
};

struct envelope;

typedef struct stage *reader_maker (struct stream *, struct reading const *);
typedef struct stage *writer_maker (struct stream *, struct envelope const *,
                                    struct writing const *, struct sink *);

/* The readers and writers that table.c lists.  The mailbox reader also takes a
   single message, an .emlx file or a saved HTTP message.  */
reader_maker header_reader_new, jwt_reader_new, mailbox_reader_new,
    page_reader_new, pem_reader_new, token_reader_new, uri_reader_new,
    uu_reader_new;
writer_maker digest_writer_new, frame_writer_new, header_writer_new,
    pem_writer_new, uu_writer_new;

/* Make a stage that checks the decoded bytes of a payload with that LABEL.  */
typedef struct stage *filter_maker (struct stream *, struct envelope const *,
                                    struct buffer const *label, struct sink *);

struct envelope
{
  enum envelope_id id;
  char const *name; /* As in --envelope=NAME.  */
  char const *noun; /* What messages call it.  */
  int width;        /* Its usual line width, or 0 if it takes one line.  */
  enum encoding_id encoding;

  /* The kinds of start (see search.h) that its reader turns into payloads.
     --envelope=auto warns of the other kinds in the text that is skipped.  */
  int starts;

  bool fixed_width;         /* -w cannot change the width.  */
  reader_maker *reader_new; /* Null for auto, which picks another's reader. */
  writer_maker *writer_new; /* Null if it can only be read.  */

  /* Can LABEL, which has no control characters, be written without breaking
     the envelope's syntax?  Null if the envelope has no label.  */
  bool (*accepts_label) (char const *label);
  char const *default_label; /* If this is null, --label is required...  */
  char const *example_label; /* ...and the usage error suggests this one.  */

  /* The rest is for the kinds that take one line.  */
  char const *prefix;

  /* The prefix is an HTTP authentication scheme, such as "Basic ", and so may
     come after "Authorization:".  The data is a secret.  */
  bool credentials;

  /* The input is a list of values with white space between them.  The prefix
     of each is its label and a dash, as in "sha256-... sha512-...".  */
  bool holds_list;

  /* Texts that are put around the data before it is encoded; or null.  */
  char const *opening;
  char const *closing;

  filter_maker *filter_new; /* May be null.  */

  /* A byte that ends the data, such as flashget's '&'; or 0.  The rest of
     the line, or of the value in a list, is ignored.  */
  char terminator;

  bool stray_slash; /* A '/' that is not data may follow the last group.  */
};

static inline bool
envelope_is (struct envelope const *envelope, enum envelope_id id)
{
  return envelope && envelope->id == id;
}

#endif
