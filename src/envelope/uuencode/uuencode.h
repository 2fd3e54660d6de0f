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

/* If LINE begins a file, set *NAME and *BASE64 and return 1.  Otherwise return
   0 or UNDECIDED.  AFTER is the text that follows its line end.  */
int uu_read_begin (struct span line, struct piece const *after,
                   struct span *name, bool *base64);

reader_maker uu_reader_new;

/* Return a decoder for the body of a mail, which must hold one file.  If
   SALVAGE, a fault is only damage.  */
struct stage *uu_body_new (struct stream *, bool salvage, struct sink *);

writer_maker uu_writer_new;

#endif
