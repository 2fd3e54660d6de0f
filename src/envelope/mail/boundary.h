/* The multiparts that are open, and the lines that divide them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_BOUNDARY_H
#define BASENC_ENVELOPE_MAIL_BOUNDARY_H

#include "envelope/envelope.h"

struct multipart
{
  int depth;
  bool digest;
  bool encrypted;
  bool apple_double;
  bool related; /* It is multipart/related, or inside one of its message.  */
  bool has_parts;
  struct place place; /* Of its headers.  */
  int boundary_size;
  char boundary[MAIL_LINE_MAX];
};

struct multiparts
{
  int open;
  struct multipart *levels; /* NESTING_MAX of them.  */
};

/* A line that is "--", a boundary, and "--" if it closes.  */
struct delimiter
{
  int level;
  bool closes;
};

/* If a delimiter stands at P in the piece IN, describe it and return its size
   with its line end.  Otherwise return 0 or UNDECIDED.  NEXT, unless it is
   empty, is the boundary of a multipart that is about to be opened.  */
idx_t delimiter_read (struct multiparts const *, struct span next,
                      struct piece const *in, char const *p,
                      struct delimiter *);

/* Could LINE be a damaged delimiter of one of the open multiparts?  */
bool resembles_delimiter (struct multiparts const *, struct span line);

#endif
