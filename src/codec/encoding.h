/* The encodings, as data, and the choices that vary them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_ENCODING_H
#define BASENC_CODEC_ENCODING_H

#include "stream/sink.h"
#include "stream/stage.h"

enum encoding_id
{
  BASE64,
  BASE64URL,
  BASE32,
  BASE32HEX,
  BASE16,
  BASE2MSBF,
  BASE2LSBF,
  Z85,
  BASE58,
  ASCII85,
  QUOTED_PRINTABLE,
  PERCENT,
  ENCODING_COUNT
};

enum family
{
  FAMILY_GROUPS, /* Each group of bytes is a group of symbols.  */
  FAMILY_NUMBER, /* All the bytes are one number.  */
  FAMILY_ESCAPES /* Text with escapes.  */
};

struct encoding
{
  char const *name;
  char const *alphabet;
  enum family family;
  enum packing packing; /* For FAMILY_GROUPS.  */
  bool padded;
  bool caseless;
  bool short_groups; /* In base 85, the last group may be short.  */
  bool spaced;       /* White space may stand anywhere.  */
  bool adobe;        /* Its own alphabet comes with z, <~ and ~>.  */
  bool is_rfc4648;   /* Of RFC 4648, where a label would be taken for data.  */

  /* For FAMILY_ESCAPES.  */
  char introducer;
  char const *plain; /* The bytes that need no escape.  */
  bool in_lines;     /* It has hard and soft line breaks.  */

  /* People put blanks after so many symbols; 0 if they do not.  */
  int grouping;

  /* The rest is for forgiving decoders.  */
  char const *aliases;    /* Pairs: a character, and the symbol it means.  */
  char const *separators; /* Characters to skip.  */
  char ambiguous;         /* A character that could be two symbols.  */
  bool whole_bytes;       /* Skip only between bytes.  */
  bool hex_prefixes;      /* Skip 0x and \x.  */
  bool escapes;           /* Read the escapes of JSON, XML and URLs.  */
};

extern struct encoding const encodings[ENCODING_COUNT];

enum
{
  /* The line length that MIME allows.  */
  MIME_WIDTH = 76,
  /* In Ascii85, this stands for a group of zeros.  */
  ZEROS_SYMBOL = 'z'
};

/* The text that an encoder writes, and that a strict decoder expects.  */
struct format
{
  struct encoding const *encoding;
  char const *alphabet; /* Null for the encoding's own.  */
  int64_t width;        /* 0 for no line ends.  */
  bool lower;
  bool no_padding;
  bool crlf;
  bool one_line; /* Quoted-printable escapes every line end.  */
};

/* A decoder's mode is a set of these.  The empty set is the default.  */
enum
{
  ALLOW_SPACES = 1 << 0,      /* ASCII white space, between symbols.  */
  ALLOW_PERCENT = 1 << 1,     /* %XX.  */
  ALLOW_PASTED = 1 << 2,      /* Quotes, other escapes, aliases and so on.  */
  ALLOW_SPARE_BITS = 1 << 3,  /* Spare bits that are not zero.  */
  ALLOW_BAD_PADDING = 1 << 4, /* Too little padding, or too much.  */
  ALLOW_GARBAGE = 1 << 5,     /* Anything outside the alphabet.  */
  ALLOW_BAD_ESCAPES = 1 << 6, /* A % or = that starts no escape is data.  */
  MODE_STRICT = 1 << 7,       /* Only the format given.  Stands alone.  */

  MODE_SALVAGE = 1 << 8, /* A byte that is cut short is only damage.  */
  CHECK_RUNS = 1 << 9,   /* Warn of joining unlike runs of base64.  */

  MODE_MAIL = ALLOW_GARBAGE | ALLOW_SPARE_BITS | ALLOW_BAD_PADDING,
  MODE_FORGIVING = ALLOW_SPACES | ALLOW_PERCENT | ALLOW_PASTED
                   | ALLOW_SPARE_BITS | ALLOW_BAD_PADDING | ALLOW_BAD_ESCAPES
};

static inline int
encoding_radix (struct encoding const *encoding)
{
  return (int) strlen (encoding->alphabet);
}

/* Return base64url for base64, and the reverse.  */
static inline struct encoding const *
other_base64 (struct encoding const *encoding)
{
  return &encodings[encoding == &encodings[BASE64] ? BASE64URL : BASE64];
}

static inline bool
format_pads (struct format const *format)
{
  return format->encoding->padded && !format->no_padding;
}

static inline bool
format_is_adobe (struct format const *format)
{
  return format->encoding->adobe && !format->alphabet;
}

static inline char const *
format_eol (struct format const *format)
{
  return format->crlf ? "\r\n" : "\n";
}

/* End an encoded value: write the line end that its last line lacks.  */
static inline void
end_last_line (struct format const *format, struct wrap *wrap,
               struct sink *out)
{
  if (format->width && wrap->room < wrap->width)
    out->next = wrap_put_eol (wrap, sink_reserve (out));
  wrap->room = wrap->width;
}

/* Fill SYMBOL with the symbol for each value, over and over.  */
void format_symbols (struct format const *, char symbol[VALUE_LIMIT]);

/* Return the state of line wrapping at the start of a value.  */
struct wrap format_wrap (struct format const *);

#endif
