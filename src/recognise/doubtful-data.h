/* Notice text that decodes, but probably not to what was meant.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_DOUBTFUL_DATA_H
#define BASENC_RECOGNISE_DOUBTFUL_DATA_H

#include "codec/symbols/rules.h"

enum
{
  /* So many lines that each decode alone do not do so by chance.  */
  LIST_MIN_LINES = 8
};

struct doubts
{
  struct kernel const *kernel;
  struct rules const *rules;
  int min_lines;
  int64_t size; /* The bytes examined.  */

  /* Is it a list of values without padding?  */
  struct
  {
    bool settled;
    int lines;    /* That have ended, and decode alone.  */
    int evidence; /* Their spare bits that could have been other than 0.  */
    bool ragged;  /* One of them is not whole groups.  */
    bool interrupted; /* And data follows that one.  */
    int64_t symbols;  /* In this line, since any padding.  */
    bool padded;
    uint8_t last_value;
  } list;

  /* Is it all in the other base64 alphabet, and losing those symbols?  */
  struct
  {
    bool settled;
    bool seen;
  } other;
};

/* Start on a value that is decoded by RULES, which are prepared for KERNEL.
   MIN_LINES make a list; 0 means that none do.  DROPS_BLINDLY is as in
   struct guarding.  */
void doubts_begin (struct doubts *, struct kernel const *,
                   struct rules const *, int min_lines, bool drops_blindly);

/* Examine IN, and move through it as far as can be judged, or to where a
   warning is due.  Return that warning, if any.  */
enum fault_kind doubts_add (struct doubts *, struct piece *in);

/* All has been examined.  Return any warning that only that shows.  */
enum fault_kind doubts_end (struct doubts *);

#endif
