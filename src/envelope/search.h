/* One search for the starts of payloads in text.  The detector uses it, and so
   does each reader for the text that it skips.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_SEARCH_H
#define BASENC_ENVELOPE_SEARCH_H

#include <stdint.h>

#include "envelope/uri/context/context.h"
#include "envelope/uri/page-start.h"

/* The kinds of start.  One position may be of several kinds, so they are bits
   of a set.  */
enum
{
  /* Each of these four is a special case of the one before.  */
  START_PEM_MARKER = 1 << 0,  /* A BEGIN or an END, wherever it stands.  */
  START_PEM_MENTION = 1 << 1, /* A BEGIN, if only in prose or a program.  */
  START_PEM_BLOCK = 1 << 2,   /* A BEGIN that seems to open a real block.  */
  START_PEM_LINE = 1 << 3,    /* One that is alone on its line.  */

  START_UU_LINE = 1 << 4,    /* A line such as "begin 644 name".  */
  START_UU_FILE = 1 << 5,    /* Such a line, with data after it.  */
  START_URI = 1 << 6,        /* A data URI, even one without data.  */
  START_BASE64_URI = 1 << 7, /* One that has some data, in base64.  */

  /* These are Content- headers that start a line in the text of a mail.  */
  START_HEADER = 1 << 8,       /* Any of them.  */
  START_LOST_PART = 1 << 9,    /* One after a damaged or lost boundary.  */
  START_FILE_HEADER = 1 << 10, /* One with a file name or "base64".  */
  START_OF_PART = START_HEADER | START_LOST_PART | START_FILE_HEADER,

  /* A BEGIN in a string of source code, with the data in further strings.  */
  START_PEM_STRINGS = 1 << 11,

  /* The BEGIN of a block whose lines all have a prefix, such as "> ".  */
  START_PEM_PREFIXED = 1 << 12,

  /* The BEGIN of a block that is percent-encoded, as for a URL.  */
  START_PEM_ESCAPED = 1 << 13,

  /* A BEGIN that is none of these, although data is near.  */
  START_PEM_UNTIDY = 1 << 14,

  /* The blocks that the PEM reader does not skip in silence.  */
  START_OF_PEM = START_PEM_BLOCK | START_PEM_STRINGS | START_PEM_PREFIXED
                 | START_PEM_ESCAPED | START_PEM_UNTIDY,

  /* Likewise for --envelope=auto, whichever reader it has chosen.  */
  START_OF_PAYLOAD = START_OF_PEM | START_UU_FILE | START_BASE64_URI
};

enum
{
  /* How many bytes of earlier text a search remembers.  This is enough for the
     line of a mail's boundary.  */
  SEARCH_MEMORY = 128
};

/* A search is at the start of a text if all is zero except KERNEL.

   A kind of start is "wanted" if search_next is to stop at it.  It is
   "watched" if skipping it is to be reported, which is done only once.  */
struct search
{
  struct kernel const *kernel;
  struct stream *stream;     /* If not null, the search moves its place.  */
  struct payloads *payloads; /* Decides what it costs to skip a start.  */
  int watched;
  int reported;
  int sought;                /* The kinds that are wanted or watched.  */
  struct needle_set needles; /* The needles for the kinds that are sought.  */
  struct multiparts const *multiparts; /* For START_LOST_PART.  */

  /* What is remembered of the text before the current position.  */
  char before[SEARCH_MEMORY]; /* Its last bytes, padded in front with NULs. */
  bool mid_line;              /* Its last line holds more than blanks.  */
  int64_t indent;             /* If not, the number of those blanks.  */
  struct context *context;    /* If not null, it is kept for START_URI.  */

  /* The start that has just been found.  */
  int kinds;
  struct uri_start uri; /* Valid if KINDS has START_URI.  */
};

struct search *search_new (struct stream *, struct payloads *);

/* Skip the text of IN up to a start of one of the WANTED kinds, and return
   STEP_DONE.  Return STEP_WAIT at STOP, or where more input is needed.  */
enum step search_next (struct search *, struct piece *in, char const *stop,
                       int wanted);

/* Move IN past the first byte of the start that has just been found, so that
   search_next does not find it again.  */
void search_skip_start (struct search *, struct piece *in);

/* Likewise, and report it if it is of a kind that is watched.  */
void search_pass_over (struct search *, struct piece *in);

/* Report the start that has just been found, without moving past it, if it is
   of one of these KINDS and no start of that kind has been reported yet.  */
void search_report (struct search *, int kinds);

/* Tell the search of TEXT, which the caller has consumed itself, so that it
   still knows what comes before the next start.  */
void search_note_text (struct search *, struct span text);

/* Get ready for a new text of the same input.  */
void search_restart (struct search *);

#endif
