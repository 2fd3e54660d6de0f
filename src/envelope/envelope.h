/* Envelopes: the text that encoded data comes in.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_ENVELOPE_H
#define BASENC_ENVELOPE_ENVELOPE_H

#include "codec/codec.h"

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
  /* The most bytes in a mail header that is kept, before the comma of a data
     URI, and in the text that tells what kind of envelope an input is.  */
  HEADER_MAX = 64 * 1024,
  /* The most multiparts and forwarded messages around a part of a mail.  */
  NESTING_MAX = 64,
  /* The most bytes in a line of mail (RFC 5322), and so in a boundary or the
     name of a header.  Labels keep to it too.  */
  MAIL_LINE_MAX = 998,
  /* A shorter run of symbols could be a word, and a longer one is base64.  */
  WORD_MAX = 15
};

/* How to read an envelope.  */
struct reading
{
  struct envelope const *envelope;
  struct format format; /* Of a payload, if the mode is strict.  */
  bool width_given;     /* Otherwise the envelope has its own.  */
  int mode;             /* For the decoders.  */

  /* Find a PEM block or a data URI wherever it stands, as in a JSON string. */
  bool finds_embedded;
  bool skips_quotes; /* Before a one-line envelope.  */

  bool lines; /* Each value is a line, and may be empty.  */
  bool shallow;
  bool utf8;
  struct payloads *payloads;
  struct search *search; /* For the text around them.  */
};

/* How to write an envelope.  */
struct writing
{
  struct format format;
  char const *label;
  bool lines; /* The caller takes off and adds the line ends.  */
};

struct envelope;

typedef struct stage *reader_maker (struct stream *, struct reading const *);
typedef struct stage *writer_maker (struct stream *, struct envelope const *,
                                    struct writing const *, struct sink *);

/* Make a stage that checks the decoded bytes of a payload with that LABEL.  */
typedef struct stage *filter_maker (struct stream *, struct envelope const *,
                                    struct buffer const *label, struct sink *);

struct envelope
{
  enum envelope_id id;
  char const *name;
  char const *noun; /* For messages.  */
  int width;        /* 0 for the kinds that take one line.  */
  enum encoding_id encoding;
  int starts; /* Of those that a search watches for, the ones that it reads. */
  bool rigid; /* No option changes the width.  */
  bool must_be_whole;       /* Even --forgiving keeps no damaged payload.  */
  reader_maker *reader_new; /* Null for auto, which uses the others'.  */
  writer_maker *writer_new; /* Null if it is only read.  */

  /* Does a label of printable characters stay in its place?  Null if the kind
     has no label.  One without a default needs one, such as the example.  */
  bool (*takes_label) (char const *label);
  char const *default_label;
  char const *example_label;

  /* The rest is for the kinds that take one line.  */
  char const *prefix;
  bool credentials; /* The prefix is a scheme of HTTP's Authorization.  */
  bool listed; /* The prefix is a label and '-', and blanks part values.  */
  char const *opening; /* Encoded before and after the data.  */
  char const *closing;
  filter_maker *filter_new; /* May be null.  */
  char stop;                /* What follows this on the line is ignored.  */
  bool stray_slash;         /* May follow the last group.  */
};

static inline bool
envelope_is (struct envelope const *envelope, enum envelope_id id)
{
  return envelope && envelope->id == id;
}

/* Return a decoder for the payloads that are in ENCODING.  TOLERANCE is what
   their envelope allows unless the mode is strict.  */
static inline struct stage *
payload_decoder_new (struct stream *stream, struct reading const *reading,
                     enum encoding_id encoding, int tolerance,
                     struct sink *out)
{
  struct format format = reading->format;
  format.encoding = &encodings[encoding];
  format.no_padding |= reading->envelope->id == ENVELOPE_JWT;
  if (!reading->width_given)
    format.width = reading->envelope->width;
  int mode = reading->mode;
  return decoder_new (stream, &format,
                      mode & MODE_STRICT ? mode : mode | tolerance, out);
}

#endif
