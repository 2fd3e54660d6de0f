/* uuencode, as POSIX defines it: base64 in another alphabet, where each line
   starts with a symbol that gives its number of bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_UUENCODE_UUENCODE_H
#define BASENC_ENVELOPE_UUENCODE_UUENCODE_H

#include "envelope/envelope.h"
#include "envelope/payload/payload.h"

/* A symbol is the character with the code 32 + value, except that 0 is written
   as '`' rather than as a blank.  */
#define UU_ALPHABET \
  "`!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"

enum
{
  UU_LINE_BYTES = 45,
  UU_LINE_SYMBOLS = 60,
  /* Some encoders add a checksum to each line.  */
  UU_EXTRA_SYMBOLS_MAX = 2
};

static inline bool
is_uu_symbol (int byte)
{
  return ' ' <= byte && byte <= '`';
}

/* A line such as "begin 644 NAME".  */
struct uu_begin
{
  struct span name;
  int permissions; /* The last three digits of the mode.  */
  bool base64;     /* It starts with "begin-base64".  */

  /* The mode has at least three digits.  A line with a shorter one may be
     prose, such as "begin 2 days later", and counts only if data follows.  */
  bool whole_mode;
};

/* If LINE has the form that begins a file, describe it and return true.  */
bool uu_read_begin (struct span line, struct uu_begin *);

/* Could IN, which follows the line BEGIN, be the data of a file?  Return 1, 0
   or UNDECIDED.  */
int uu_starts_data (struct piece in, struct uu_begin const *begin);

/* Return a decoder for the body of a mail, which must hold one file.  A fault
   is recorded as damage, and reading goes on.  The file's mode is applied to
   *CURRENT, the payload that is being read.  */
struct stage *uu_body_new (struct stream *, struct payload *current,
                           struct sink *);

#endif
