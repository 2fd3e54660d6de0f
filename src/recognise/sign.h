/* A sign is a feature that shows a text not to be bare encoded data, such as a
   label before the value.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_SIGN_H
#define BASENC_RECOGNISE_SIGN_H

#include "envelope/table.h"

/* Each kind has an example here.  */
enum sign_kind
{
  SIGN_NONE,
  SIGN_ENVELOPE,       /* -----BEGIN CERTIFICATE-----  */
  SIGN_ESCAPED_PEM,    /* -----BEGIN%20CERTIFICATE-----  */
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

#endif
