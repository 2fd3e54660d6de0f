/* Faults: the refusals, damage and warnings that a conversion may meet.
   The message for each kind is in cli/messages/diagnose.c.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_FAULT_H
#define BASENC_STREAM_FAULT_H

#include <stdint.h>

#include "idx.h"

/* A position in the input, counted from 1.  Lines end at LF.  Columns count
   bytes, or code units if the input is UTF-16.  */
struct place
{
  int64_t line;
  int64_t column;
};

/* A character is stored as its code point.  A byte that is not valid UTF-8 is
   stored as STRAY_BYTE plus that byte.  */
enum
{
  STRAY_BYTE = 1 << 24
};

static inline int32_t
character_of_byte (char byte)
{
  return (uint8_t) byte + (byte & 0x80 ? STRAY_BYTE : 0);
}

enum fault_kind
{
  FAULT_NONE,

  /* Symbols.  */
  FAULT_SYMBOL,
  FAULT_AMBIGUOUS,
  FAULT_BLANK,
  FAULT_SPLIT_BYTE,
  FAULT_EARLY_PADDING,
  FAULT_EXTRA_PADDING,
  FAULT_SHORT_PADDING,
  FAULT_SPARE_BITS,
  FAULT_CUT_BYTE,
  FAULT_CUT_GROUP,
  FAULT_OVERFLOW,
  FAULT_ZEROS_IN_GROUP,
  FAULT_NO_DELIMITER,
  FAULT_TOO_LARGE,
  FAULT_ESCAPE,
  FAULT_GARBAGE,

  /* Text that an encoder would not write, which --strict refuses.  */
  FAULT_CASE,
  FAULT_NO_PADDING,
  FAULT_AFTER_PADDING,
  FAULT_LONG_LINE,
  FAULT_SHORT_LINE,
  FAULT_EMPTY_LINE,
  FAULT_LINE_END,
  FAULT_UNESCAPED,
  FAULT_ZEROS_NOT_Z,
  FAULT_SHORT_GROUP,

  /* UTF-16.  */
  FAULT_CUT_CHARACTER,
  FAULT_SURROGATE,

  /* Text that seems not to be encoded data, or to need other options.  */
  FAULT_NOT_DATA,
  FAULT_OTHER_BASE64,
  FAULT_UNPADDED_LIST,
  FAULT_UNLIKE_RUNS,
  FAULT_UNLIKE_LINES,

  /* Envelopes.  */
  FAULT_EMPTY,
  FAULT_PEM_NO_END,
  FAULT_PEM_OTHER_END,
  FAULT_PEM_NO_BEGIN,
  FAULT_PEM_ONE_LINE,
  FAULT_PEM_IN_STRINGS,
  FAULT_PEM_ENCRYPTED,
  FAULT_PREFIX,
  FAULT_LINK_WRAPPER,
  FAULT_TRAILING_TEXT,
  FAULT_URI_NO_COMMA,
  FAULT_URI_CUT,
  FAULT_URI_CONTINUED,
  FAULT_URI_ESCAPE,
  FAULT_URI_MAY_GO_ON,
  FAULT_URI_WORDS,
  FAULT_URI_PASSED_OVER,
  FAULT_URI_FORMAT,
  FAULT_URI_FRAGMENT,
  FAULT_DIGEST_SIZE,
  FAULT_UNKNOWN_HASH,
  FAULT_NOT_JWT,
  FAULT_JWT_CUT,
  FAULT_JWT_ENCRYPTED,
  FAULT_NOT_MAIL,
  FAULT_CR_LINES,
  FAULT_CUT_HEADERS,
  FAULT_NO_EMPTY_LINE,
  FAULT_BODY_IN_HEADERS,
  FAULT_HEADERS_IN_BODY,
  FAULT_LONG_HEADER,
  FAULT_SUMMARY_TRUNCATED,
  FAULT_NESTING,
  FAULT_BOUNDARY,
  FAULT_UNCLOSED,
  FAULT_NO_PARTS,
  FAULT_SKIPPED_HEADER,
  FAULT_LOST_BOUNDARY,
  FAULT_CUT_PART,
  FAULT_BODY_ELSEWHERE,
  FAULT_DETACHED,
  FAULT_ATTACHED_MESSAGE,
  FAULT_HIDDEN_PARTS,
  FAULT_SECOND_TYPE,
  FAULT_CHUNKED,
  FAULT_SHORT_BODY,
  FAULT_MORE_RESPONSES,
  FAULT_SHORT_MESSAGE,
  FAULT_MORE_MESSAGES,
  FAULT_FOOTER,
  FAULT_NOT_ENCODED,
  FAULT_TRANSFER_ENCODING,
  FAULT_UU_NO_BEGIN,
  FAULT_UU_NO_END,
  FAULT_UU_SECOND,
  FAULT_UU_LONG_LINE,
  FAULT_NO_ENVELOPE,
  FAULT_NOT_TEXT,
  FAULT_PASSED_OVER,

  /* Charsets.  */
  FAULT_CHARSET,
  FAULT_WRONG_BYTE,
  FAULT_BAD_WORD,

  /* The choice of a payload.  */
  FAULT_NO_PAYLOAD,
  FAULT_NO_ATTACHMENT,
  FAULT_SECOND_PAYLOAD,
  FAULT_NO_MATCH,
  FAULT_ONLY_BODIES, /* Only bodies match, and --unpack skips those.  */
  FAULT_UNPACKING,   /* Saving failed; the unpacker has the reason.  */

  /* Raw data that cannot be encoded.  */
  FAULT_RAW_LENGTH,
  FAULT_RAW_NOT_UTF8,
  FAULT_RAW_DIGEST_SIZE,
  FAULT_RAW_TOO_LARGE
};

static inline bool
fault_is_in_raw_data (enum fault_kind kind)
{
  return kind == FAULT_RAW_LENGTH || kind == FAULT_RAW_NOT_UTF8
         || kind == FAULT_RAW_DIGEST_SIZE || kind == FAULT_RAW_TOO_LARGE;
}

/* Does KIND say that the input is valid, but lacks the payload that is
   wanted?  */
static inline bool
fault_is_no_payload (enum fault_kind kind)
{
  return kind == FAULT_NO_PAYLOAD || kind == FAULT_NO_ATTACHMENT
         || kind == FAULT_NO_MATCH || kind == FAULT_ONLY_BODIES;
}

/* Does KIND say that the input is no envelope at all, or not the one that
   --envelope named?  */
static inline bool
fault_is_wrong_envelope (enum fault_kind kind)
{
  return kind == FAULT_NO_ENVELOPE || kind == FAULT_NOT_TEXT
         || kind == FAULT_EMPTY || kind == FAULT_NOT_MAIL
         || kind == FAULT_PREFIX || kind == FAULT_NOT_JWT;
}

/* A sign is a feature that shows a text not to be bare encoded data, such as a
   label before the value.  Each kind has an example here.  */
enum sign_kind
{
  SIGN_NONE,
  SIGN_ENVELOPE,       /* -----BEGIN CERTIFICATE-----  */
  SIGN_BEARER,         /* Bearer aGk=  */
  SIGN_SSH_KEY,        /* ssh-rsa AAAA  */
  SIGN_LABEL,          /* password: aGk=  */
  SIGN_SETTING,        /* API_KEY=aGk=  */
  SIGN_PADDED_SETTING, /* msg=aGk=, which only warns: it is valid base64.  */
  SIGN_JSON,           /* {"data": "aGk="}  */
  SIGN_DUMP,           /* 000000 68 69  */
  SIGN_HEX_PREFIX,     /* 0x68, 0x69  */
  SIGN_PYTHON,         /* b'aGk='  */
  SIGN_CHECKSUM_LINE,  /* d41d8cd98f00b204e9800998ecf8427e  db  */
  SIGN_LABELLED_CHECKSUM, /* MD5(db)= d41d8cd98f00b204e9800998ecf8427e  */

  /* Laid out as a checksum line, but of another size or encoding.  It may be
     data, so this only explains a fault that the decoder has found.  */
  SIGN_POSSIBLE_CHECKSUM
};

/* What follows the first line of a text that starts with a checksum.  */
enum checksum_sequel
{
  SEQUEL_NONE,
  SEQUEL_CHECKSUMS, /* More of them, as sha256sum prints for several files.  */
  SEQUEL_NUL,       /* A NUL, and perhaps more lines, as from sha256sum -z.  */
  SEQUEL_TEXT /* Other text, such as the certificate of a fingerprint.  */
};

struct sign
{
  enum sign_kind kind;
  struct envelope const *envelope; /* For SIGN_ENVELOPE.  */

  /* The hint may name the usual program, because it would extract this data
     correctly: cut if there is just one line, or xxd -r if the dump is in
     xxd's own layout.  */
  bool command_is_safe;

  enum checksum_sequel sequel;

  /* The text came as UTF-16, which cut, sed and xxd cannot read.  */
  bool utf16;
};

/* Does SIGN show a checksum for certain, unlike SIGN_POSSIBLE_CHECKSUM?  */
static inline bool
sign_is_checksum (struct sign sign)
{
  return sign.kind == SIGN_CHECKSUM_LINE
         || sign.kind == SIGN_LABELLED_CHECKSUM;
}

/* Does --forgiving decode a text with this SIGN to the intended bytes?  */
static inline bool
sign_is_forgiven (struct sign sign)
{
  return sign.kind == SIGN_HEX_PREFIX || sign.kind == SIGN_PYTHON;
}

struct fault
{
  enum fault_kind kind;
  struct place place;

  /* The character at fault, if the message names one; see STRAY_BYTE.  */
  int32_t character;

  /* For a line that is too short or too long: its length so far.  */
  int64_t length;

  /* The number of the payload that it damages, or 0.  */
  int64_t payload;

  /* The payload has not been decoded past this damage, so even --forgiving
     must not keep it.  */
  bool loses_rest;

  /* Text for the message to include, usually the name of the encoding or
     envelope that was being read.  */
  char const *subject;

  /* A name for the message to include, such as an unknown charset.  One from
     the input is cut to fit and made printable; see fault_about.  */
  char word[40];

  /* For FAULT_NOT_DATA, and for a decoder's own fault in such text.  */
  struct sign sign;
};

#endif
