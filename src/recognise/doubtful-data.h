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

struct survey
{
  struct stream *stream;
  struct rules const *rules;
  int min_lines;

  /* Is it a list of values without padding?  */
  struct
  {
    bool settled;
    idx_t size;       /* The bytes examined.  */
    int lines;        /* That have ended, and decode alone.  */
    bool ragged;      /* One of them is not whole groups.  */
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

/* Start on a value that is decoded by RULES.  MIN_LINES make a list; 0 means
   that none do.  */
void survey_begin (struct survey *, struct stream *, struct rules const *,
                   int min_lines);

/* Examine TEXT, which has been decoded, and record any warning.  */
void survey_add (struct survey *, struct span text, bool last);

#endif
