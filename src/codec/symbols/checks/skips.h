/* Tell whether tolerant decoding of base64 has lost or gained symbols.

   Mail and data URIs may have blanks inside a line, and mail stray characters
   too.  Each may be harmless, or may once have been a symbol: a web form turns
   '+' into a blank.  Likewise, padding may be missing because the sender wrote
   none, or because symbols have been lost.

   The decoder reports here the symbols, padding and skipped characters of a
   value, and asks for a verdict at its end.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CODEC_SYMBOLS_CHECKS_SKIPS_H
#define BASENC_CODEC_SYMBOLS_CHECKS_SKIPS_H

#include <stdint.h>

#include "stream/stream.h"

/* The kinds of skipped character.  A gap may hold several.  */
enum
{
  SKIP_BLANK = 1,
  SKIP_STRAY = 2,
  SKIP_LINE_END = 4
};

/* The lengths of the stretches into which some gaps divide the symbols.  */
struct stretches
{
  int64_t first;   /* That of the first, or 0 until it has ended.  */
  int64_t middle;  /* That of the second, likewise.  */
  int64_t current; /* That of the last, so far.  */
  bool unlike;     /* A later one has ended, and differs from MIDDLE.  */
};

/* What has been seen of one value.  It is all zero at the start.  */
struct skips
{
  int64_t size; /* The symbols and padding so far.  */
  int gap;      /* The SKIP_* bits of what has come since the last of them.  */
  int last_gap; /* Likewise, of what came before the latest symbols.  */

  /* The symbols since any earlier padding, and the padding after them.  */
  int64_t symbols;
  int64_t pads;

  /* The decoder sets these two.  */
  bool spare_bits; /* Those of the last of SYMBOLS are not all zero.  */
  bool has_plus;

  bool was_padded;    /* Padding came before SYMBOLS.  */
  bool lacks_symbols; /* An incomplete group has shown that some are lost.  */
  bool
      junk_after_padding; /* Symbols after padding have ended in spare bits. */

  /* Only a blank between two symbols of one line counts as a blank here.  */
  bool has_blank;
  bool has_stray;
  bool splits_group;  /* A blank stands inside a group.  */
  bool several_lines; /* A line end stands between two symbols.  */
  bool earlier_blank; /* A line before the current one has a blank.  */
  int64_t line_blanks;

  /* The symbols, divided by blanks and stray characters.  WITHIN_LINES is
     divided by line ends too.  */
  struct stretches across_lines;
  struct stretches within_lines;
};

/* Note COUNT symbols.  */
void skips_add (struct skips *, int64_t count);

/* The latest call of skips_add was for COUNT symbols.  Note TIMES more such
   runs, each after the same kind of gap.  */
void skips_repeat (struct skips *, int64_t count, int64_t times);

void skips_add_pad (struct skips *);

/* The value has ended.  Call this before the functions below, and before
   reading LACKS_SYMBOLS or BAD_SEQUEL.  */
void skips_end (struct skips *);

/* Has something been skipped, in a value that is not whole groups?  Data
   without padding need not be, if it has blanks only between its groups.  */
bool skips_break_groups (struct skips const *);

/* Does the value lack '+', and have its skipped characters at such irregular
   places as '+' would have?  */
bool skips_are_irregular (struct skips const *);

/* Is the last line words, such as "Sent from my phone"?  */
bool skips_end_in_words (struct skips const *);

#endif
