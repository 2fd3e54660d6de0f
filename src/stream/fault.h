/* Faults: the refusals, damage and warnings that a conversion may meet.
   The kinds are listed in faults.def.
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
#define FAULT(kind, wording) kind,
#include "stream/faults.def"
#undef FAULT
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

/* Does DAMAGE say only that the data ends badly, and not why?  */
static inline bool
fault_is_symptom (struct fault const *damage)
{
  return (damage->kind == FAULT_CUT_BYTE || damage->kind == FAULT_EARLY_PADDING
          || damage->kind == FAULT_LAST_GROUP)
         && !damage->loses_rest;
}

#endif
