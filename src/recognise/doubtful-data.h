/* Notice text that decodes, but probably not to what was meant.

   There are two such doubts.  The text may be a list of values without
   padding, one on each line, which the decoder joins into one value.  Or it
   may be in the other base64 alphabet, two of whose symbols -i drops.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_DOUBTFUL_DATA_H
#define BASENC_RECOGNISE_DOUBTFUL_DATA_H

#include <stdint.h>

#include "codec/symbols/rules.h"

enum
{
  /* The fewest lines that are taken for a list.  Fewer lines of one wrapped
     value might each decode alone by chance.  */
  LIST_MIN_LINES = 8
};

struct doubts
{
  struct kernel const *kernel;
  struct rules const *rules;
  int min_lines; /* See doubts_begin.  */
  int64_t size;  /* The number of bytes examined so far.  */

  /* The check for a list of values without padding.  */
  struct
  {
    bool settled; /* The check is over, with or without a warning.  */
    int lines;    /* The lines of data so far, each of which decodes alone.  */
    int zero_bits; /* The spare bits at their ends; see end_line.  */
    bool ragged;   /* One of them ends in the middle of a group.  */
    bool data_after_ragged;

    /* The current line.  */
    int64_t symbols; /* The number of its symbols since any padding.  */
    bool padded;
    uint8_t last_value; /* The value of the latest symbol.  */
  } list;

  /* The check for base64url that is decoded as base64, or the reverse.  */
  struct
  {
    bool ruled_out;
    bool seen; /* A symbol that only the other alphabet has.  */
  } other_alphabet;
};

/* Start on a value that is decoded by RULES, which are prepared for KERNEL.
   MIN_LINES is the fewest lines that make a list, or 0 not to check for one.
   DROPS_BLINDLY is as in struct guarding.  */
void doubts_begin (struct doubts *, struct kernel const *,
                   struct rules const *, int min_lines, bool drops_blindly);

/* Examine IN, and move through it as far as can be judged, or to where a
   warning is due.  Return that warning, if any.  */
enum fault_kind doubts_add (struct doubts *, struct piece *in);

/* The value has ended.  Return any warning that had to wait for its end.  */
enum fault_kind doubts_end (struct doubts *);

#endif
