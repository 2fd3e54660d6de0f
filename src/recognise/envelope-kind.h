/* Tell what kind of envelope a text is.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_RECOGNISE_ENVELOPE_KIND_H
#define BASENC_RECOGNISE_ENVELOPE_KIND_H

#include "envelope/mail/storage/storage.h"
#include "envelope/search.h"
#include "envelope/table.h"

/* How strongly a clue shows the kind, from weakest to strongest.  The
   strongest clue decides, and of equally strong ones the first in the
   text.  */
enum clue
{
  /* Something like a BEGIN marker in prose, with no data after it.  This only
     chooses the reader that will explain why there is no payload.  */
  CLUE_FAINT,

  /* A data URI inside other text.  */
  CLUE_URI,

  /* A uuencoded file that comes after a sign of mail, PEM or a token.  */
  CLUE_UUENCODE,

  /* Under --forgiving, a PEM block that starts in the middle of a line.  */
  CLUE_EMBEDDED_PEM,

  /* A header such as "date:", in lower case, which may be a key of YAML.  */
  CLUE_LOWER_CASE,

  /* A line such as "Subject: keys", which may also be just the text before a
     PEM block.  */
  CLUE_LIKELY,

  /* Nothing later in the text could change the kind.  */
  CLUE_CERTAIN,

  CLUE_COUNT
};

struct detector
{
  /* The kind shown by the first clue of each strength, or null.  */
  struct envelope const *clues[CLUE_COUNT];

  bool finds_anywhere; /* As in struct reading.  */

  /* The text is searched for the starts of payloads.  */
  struct search search;
  idx_t searched; /* The offset that the search has reached.  */

  /* The preamble is what may come before a saved mail: blank lines, an mbox
     "From " line, an HTTP status line, or the byte count of an .emlx file.  */
  struct preamble_reader preamble;
  bool past_preamble;
  bool has_preamble; /* There is one, and it is more than blank lines.  */
  bool may_be_http;  /* There is one, and it is not that of mbox or .emlx.  */

  /* The lines after it are judged one by one, as long as they are blank or
     could be the headers of a mail.  */
  idx_t judged;          /* The offset of the next line to judge.  */
  idx_t lf, cr;          /* How far each has been sought for its end.  */
  bool seen_text;        /* A line that is not blank has been judged.  */
  bool past_headers;     /* A line has ended the headers, or is not one.  */
  bool has_sender;       /* There is a From header.  */
  bool has_encoded_word; /* A header holds an RFC 2047 encoded word.  */
};

void detector_init (struct detector *, struct kernel const *,
                    bool finds_anywhere);

/* Return the kind of envelope that TEXT is, or null if it shows none yet.
   Each call must be given the text from its start, with any more that has
   arrived.  Only a certain clue gives a result, unless LAST says that there
   will be no further call.  */
struct envelope const *detector_judge (struct detector *, struct span text,
                                       bool last);

/* Did the kind that detector_judge returned rest only on a CLUE_FAINT?  */
bool detector_is_guessing (struct detector const *);

#endif
