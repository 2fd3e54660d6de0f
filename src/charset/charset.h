/* What converter.c is built from: labels, iconv, and the legacy charsets.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CHARSET_CHARSET_H
#define BASENC_CHARSET_CHARSET_H

#include <stddef.h>
#include <stdint.h>

#include "stream/stage.h"
#include "stream/text.h"

/* How a charset's bytes make up characters.  */
enum layout
{
  LAYOUT_OTHER, /* A charset that legacy.c does not convert.  */
  LAYOUT_BYTES, /* Each byte is a character.  */
  LAYOUT_BIG5,
  LAYOUT_EUC_JP,
  LAYOUT_EUC_KR,
  LAYOUT_GB18030,
  LAYOUT_ISO_2022_JP,
  LAYOUT_SHIFT_JIS
};

struct charset
{
  /* The names to try with iconv, separated by spaces and best first.  */
  char const *names;
  enum layout layout;
  char const *labels; /* What mail calls it, separated by spaces.  */
};

/* Return the charset that LABEL means, in any case.  Return null if LABEL is
   not listed, and so means whatever iconv takes it for.  */
struct charset const *charset_labelled (struct span label);

enum
{
  /* The most bytes in a label, and in each name given to conversion_open.  */
  CHARSET_LABEL_MAX = 64
};

/* Why a conversion stopped.  */
enum stop
{
  STOP_DONE_OR_FULL,  /* The input or the room for output has run out.  */
  STOP_AT_WRONG_BYTE, /* The input is not valid in its charset.  */
  STOP_IN_CHARACTER   /* The input ends in the middle of a character.  */
};

struct conversion;

/* Open a conversion from the first charset in NAMES that the system knows.
   The names are separated by spaces.  Return null if it knows none.  */
struct conversion *conversion_open (char const *names);

/* Close a conversion, or do nothing if it is null.  */
void conversion_close (struct conversion *);

/* Convert from *NEXT up to END, writing at most ROOM bytes at *OUT, and move
   *NEXT and *OUT past what is done.  If NEXT is null, write any output that
   was held back and return to the initial state.  */
enum stop conversion_run (struct conversion *, char const **next,
                          char const *end, char **out, size_t room);

/* Where the meaning of a sequence is to be looked up.  */
enum table
{
  TABLE_NONE,    /* Nowhere, because the sequence is malformed.  */
  TABLE_SHIFT,   /* Nowhere: it is an escape sequence of ISO-2022-JP.  */
  TABLE_UNICODE, /* Nowhere: its code is the code point.  */
  TABLE_OWN,     /* In iconv, under the names in its struct charset.  */

  /* In iconv, under another charset that this one borrows from.  */
  TABLE_CP950,
  TABLE_EUC_JP,
  TABLE_EUC_KR,
  TABLE_GB2312,
  TABLE_COUNT
};

/* The bytes of one character, or of an escape sequence that shifts to another
   character set.  */
struct sequence
{
  int size; /* In the input; UNDECIDED if more bytes are needed.  */
  enum table table;

  /* The bytes to look up in that table, as a big-endian number.  For
     TABLE_SHIFT, the set that is shifted to.  */
  uint32_t code;
};

/* Read the sequence at TEXT.  SET is the code of the latest TABLE_SHIFT
   sequence, or 0 if there has been none.  LAST says that nothing follows
   END.  */
struct sequence sequence_read (enum layout, uint32_t set, char const *text,
                               char const *end, bool last);

/* Return the code point that WHATWG gives to CODE, or 0 if iconv needs no
   correction there.  CODE is a character's bytes as a big-endian number, and
   the first of NAMES is iconv's name for its charset.  */
uint32_t corrected_code_point (char const *names, uint32_t code);

struct legacy;

struct legacy *legacy_new (struct stream *);

/* Change to CHARSET, which must not be done in the middle of a text.  Return
   false if the system's iconv lacks it.  */
bool legacy_select (struct legacy *, struct charset const *charset);

/* Convert some of IN, writing at most ROOM bytes at *OUT, and move both past
   what is done.  Unlike conversion_run, skip a wrong character before stopping
   for it.  After the last piece of a text, get ready for a new text.  */
enum stop legacy_convert (struct legacy *, struct piece *in, char **out,
                          size_t room);

#endif
