/* Tell what kind of envelope a text is.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_ENVELOPE_KIND_H
#define BASENC_RECOGNISE_ENVELOPE_KIND_H

#include "envelope/search.h"
#include "envelope/table.h"

/* How well a clue shows the kind.  The first of the best decides.  */
enum clue
{
  CLUE_FAINT, /* It only chooses the reader that will explain a failure.  */
  CLUE_URI,
  CLUE_UUENCODE, /* After text that may lead up to something else.  */
  CLUE_EMBEDDED_PEM,
  CLUE_LOWER_CASE, /* A header of a message, or else a key of YAML.  */
  CLUE_LIKELY,     /* Such text also comes before PEM blocks.  */
  CLUE_CERTAIN,
  CLUE_COUNT
};

struct detector
{
  struct envelope const *clues[CLUE_COUNT]; /* Or null.  */
  bool finds_embedded;
  struct search search;
  idx_t searched;

  /* The first lines are also judged one by one.  */
  idx_t judged;
  bool begun;        /* One of them was not blank.  */
  bool past_headers; /* One of them cannot be in the headers of a mail.  */
  bool past_preamble;
  bool stored;     /* The preamble is more than blank lines.  */
  bool after_http; /* Or after blank lines.  */
  bool has_sender;
  bool holds_word; /* Among the headers.  */
};

void detector_init (struct detector *, struct kernel const *,
                    bool finds_embedded);

/* Judge what is new in TEXT, which starts as it did before.  If LAST, it is
   all that there is to go by.  Return the kind, if that is settled.  */
struct envelope const *detector_judge (struct detector *, struct span text,
                                       bool last);

/* Is the kind that it gave no more than a faint guess?  */
bool detector_is_guessing (struct detector const *);

#endif
