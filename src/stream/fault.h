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

  /* Even --forgiving must not keep the payload, usually because it has not
     been decoded past this damage.  */
  bool beyond_saving;

  /* Text for the message to include, usually the name of the encoding or
     envelope that was being read.  */
  char const *subject;

  /* A name for the message to include, such as an unknown charset.  One from
     the input is cut to fit and made printable; see fault_about.  */
  char word[40];

  /* What shows that the text is not data, or null.  FAULT_NOT_DATA has one,
     as does a decoder's own fault in such text.  The stage that found it owns
     it, and may change it when it is fed again.  */
  struct sign const *sign;
};

/* Does DAMAGE say only that the data ends badly, and not why?  */
static inline bool
fault_is_symptom (struct fault const *damage)
{
  return (damage->kind == FAULT_CUT_BYTE || damage->kind == FAULT_EARLY_PADDING
          || damage->kind == FAULT_LAST_GROUP)
         && !damage->beyond_saving;
}

#endif
