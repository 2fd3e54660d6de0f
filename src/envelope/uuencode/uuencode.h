/* uuencode, as POSIX defines it: base64 in another alphabet, in counted lines.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_UUENCODE_UUENCODE_H
#define BASENC_ENVELOPE_UUENCODE_UUENCODE_H

#include "envelope/envelope.h"

/* The symbol for a value is 32 more than it, but 0 is written as '`'.  */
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

struct uu_begin
{
  struct span name;
  bool base64;
  bool whole_mode; /* Prose has lines such as "begin 2 days later".  */
};

/* If LINE has the form that begins a file, describe it and return true.  */
bool uu_read_begin (struct span line, struct uu_begin *);

/* Could IN, which follows the line BEGIN, be the data of a file?  Return 1, 0
   or UNDECIDED.  */
int uu_starts_data (struct piece in, struct uu_begin const *begin);

reader_maker uu_reader_new;

/* Return a decoder for the body of a mail, which must hold one file.  If
   SALVAGE, a fault is only damage.  */
struct stage *uu_body_new (struct stream *, bool salvage, struct sink *);

writer_maker uu_writer_new;

#endif
