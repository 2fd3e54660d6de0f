/* The encodings, as data, and the choices that vary them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_ENCODING_H
#define BASENC_CODEC_ENCODING_H

#include <stdint.h>
#include <string.h>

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
  bool padded;          /* A partial last group is filled up with '='.  */
  bool caseless;        /* Its letters mean the same in either case.  */
  bool short_groups;    /* In base 85, the last group may be short.  */
  bool spaced;          /* White space may stand anywhere, even by default.  */
  bool adobe;           /* It has z, <~ and ~>, except under --alphabet.  */

  /* It is base64, base32 or base16, or a variant.  Only for these does the
     guard look for labels and other text that would be taken for data.  */
  bool is_rfc4648;

  /* It is base16.  Then --forgiving skips 0x and \x, and the guard looks for
     checksums and dumps.  */
  bool is_hex;

  /* For FAMILY_ESCAPES.  */
  char introducer;
  char const *plain;    /* The bytes that need no escape.  */
  bool has_soft_breaks; /* It has hard and soft line breaks.  */

  /* By default, a blank inside a line may follow only a multiple of this many
     symbols, as in the hexadecimal "68 69".  If 0, no such blank is
     allowed.  */
  int grouping;

  /* The rest is for --forgiving.  */
  char const *aliases;    /* Pairs: a character, and the symbol it means.  */
  char const *separators; /* Characters to skip.  */
  char ambiguous;         /* It could mean either of two symbols.  */
  bool whole_bytes;       /* Skip nothing between the digits of a byte.  */
  bool may_be_escaped;    /* Read the escapes of JSON, XML and URLs.  */
};

extern struct encoding const encodings[ENCODING_COUNT];

enum
{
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
  bool one_line; /* For --lines: quoted-printable escapes all line ends.  */
};

/* A decoder's mode is a set of these flags.  The empty set is the default
   mode.  MODE_STRICT is combined with no other but MODE_OUTLAST.  */
enum
{
  ALLOW_SPACES = 1 << 0,      /* ASCII white space, between symbols.  */
  ALLOW_PERCENT = 1 << 1,     /* Characters escaped as %XX.  */
  ALLOW_PASTED = 1 << 2,      /* Quotes, other escapes, aliases and so on.  */
  ALLOW_SPARE_BITS = 1 << 3,  /* Spare bits that are not zero.  */
  ALLOW_BAD_PADDING = 1 << 4, /* Too little padding, or too much.  */
  ALLOW_GARBAGE = 1 << 5,     /* Anything outside the alphabet.  */
  ALLOW_BAD_ESCAPES = 1 << 6, /* A % or = that starts no escape is data.  */
  MODE_STRICT = 1 << 7,       /* Only what the encoder would write.  */

  /* Data that ends in the middle of a byte is damage, not a refusal.  */
  MODE_SALVAGE = 1 << 8,

  /* In base64 and base16: any refusal is damage instead, and the rest of the
     value is skipped.  */
  MODE_OUTLAST = 1 << 9,

  /* Warn if base64 seems to hold words; see symbols/checks/runs.h.  */
  CHECK_RUNS = 1 << 10,

  /* The other checks of base64 record damage; see symbols/checks/skips.h.  */

  /* Judge each value at its end.  Blanks inside a line must not seem to have
     been symbols.  */
  CHECK_SKIPS = 1 << 11,

  /* Nor must anything else that ALLOW_GARBAGE skips.  If it seems harmless, it
     still gets one warning.  This needs CHECK_SKIPS, as do the next two.  */
  CHECK_GARBAGE = 1 << 12,

  /* The last group must not show that symbols have been lost.  */
  CHECK_LAST_GROUP = 1 << 13,

  /* No symbol may follow padding.  */
  CHECK_PADDING = 1 << 14,

  /* The first '-' or '_' must not be of a line that starts with "--".  That is
     a mail's boundary, which would pass for base64url.  */
  CHECK_BOUNDARY = 1 << 15,

  /* Tolerate what RFC 2045 and browsers do, but check the result.  */
  MODE_CHECKED = ALLOW_SPARE_BITS | ALLOW_BAD_PADDING | MODE_SALVAGE
                 | CHECK_SKIPS | CHECK_LAST_GROUP,
  MODE_MAIL = MODE_CHECKED | ALLOW_GARBAGE | CHECK_GARBAGE,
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

/* Is this Ascii85 with Adobe's z for a group of zeros, and its delimiters?  */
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

/* Finish an encoded value.  If it is wrapped and its last line is partial,
   write a line end.  */
static inline void
end_last_line (struct format const *format, struct wrap *wrap,
               struct sink *out)
{
  if (format->width && wrap->room < wrap->width)
    out->next = wrap_put_eol (wrap, sink_reserve (out));
  wrap->room = wrap->width;
}

/* Store in SYMBOL the alphabet that the format uses, repeated to fill the
   array.  */
void format_symbols (struct format const *, char symbol[VALUE_LIMIT]);

/* Return the state of line wrapping at the start of a value.  */
struct wrap format_wrap (struct format const *);

#endif
