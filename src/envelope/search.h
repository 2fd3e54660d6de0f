/* One search for the starts of payloads in text.  The detector uses it, and so
   does each reader for the text that it skips.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_SEARCH_H
#define BASENC_ENVELOPE_SEARCH_H

#include "envelope/uri/page-start.h"

/* What starts at a place is a set of these.  */
enum
{
  START_PEM_MARKER = 1 << 0,  /* A BEGIN or an END, wherever it stands.  */
  START_PEM_MENTION = 1 << 1, /* A BEGIN, perhaps in prose or a program.  */
  START_PEM_BLOCK = 1 << 2,   /* One that a block seems to follow.  */
  START_PEM_LINE = 1 << 3,    /* One that is alone on its line.  */
  START_UU_LINE = 1 << 4,
  START_UU_FILE = 1 << 5, /* Such a line, with data after it.  */
  START_URI = 1 << 6,
  START_BASE64_URI = 1 << 7, /* With some data.  */
  START_PART = 1 << 8, /* A part's header, after a line like a boundary.  */

  START_PEM_STRINGS = 1 << 9, /* A BEGIN, with the data in further strings.  */

  /* Those that auto watches for.  */
  START_OF_PAYLOAD
      = START_PEM_BLOCK | START_PEM_STRINGS | START_UU_FILE | START_BASE64_URI
};

enum
{
  /* Enough for the line of a boundary.  */
  SEARCH_MEMORY = 128
};

/* All zero but for the kernel, it is at the start of a text.  */
struct search
{
  struct kernel const *kernel;
  struct stream *stream; /* Whose place it moves; or null.  */
  int watched;           /* The first of each of these gets a warning.  */
  int warned;
  int sought;                /* The kinds that are wanted or watched.  */
  struct needle_set needles; /* Of those.  */
  struct multiparts const *multiparts; /* Needed to find START_PART.  */

  /* The text so far.  */
  char before[SEARCH_MEMORY];
  bool mid_line;  /* Its last line holds more than blanks.  */
  int64_t indent; /* Otherwise, so many.  */

  /* What has been found.  */
  int kinds;
  struct uri_start uri;
};

struct search *search_new (struct stream *);

/* Skip the text of IN up to a start of one of the WANTED kinds, and return
   STEP_DONE.  Return STEP_WAIT at STOP, or where more input is needed.  */
enum step search_next (struct search *, struct piece *in, char const *stop,
                       int wanted);

/* Skip the first byte of a start that is of no use.  */
void search_go_on (struct search *, struct piece *in);

/* Likewise, with a warning if it is of a kind that is watched.  */
void search_pass_over (struct search *, struct piece *in);

/* Take note of TEXT, which the caller has dealt with.  */
void search_pass (struct search *, struct span text);

/* Get ready for a new text of the same input.  */
void search_restart (struct search *);

#endif
