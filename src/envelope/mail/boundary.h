/* The multiparts that are open, and the lines that divide them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_MAIL_BOUNDARY_H
#define BASENC_ENVELOPE_MAIL_BOUNDARY_H

#include "envelope/envelope.h"

struct multipart
{
  int depth; /* The nesting depth of its parts.  */

  /* Its subtype, where that affects how its parts are read.  */
  bool digest;
  bool encrypted;
  bool apple_double;

  /* It is multipart/related, or is nested in one with no forwarded message in
     between.  */
  bool related;

  bool has_parts;     /* A delimiter has started a part of it.  */
  struct place place; /* Where its headers start.  */
  int boundary_size;
  char boundary[MAIL_LINE_MAX];
};

/* A stack of the multiparts around the current part, outermost first.  */
struct multiparts
{
  int open;                 /* How many there are.  */
  struct multipart *levels; /* Has room for NESTING_MAX.  */
};

/* A line "--BOUNDARY", which starts a part, or "--BOUNDARY--", which closes
   the multipart.  */
struct delimiter
{
  int level; /* The index of its multipart in the stack.  */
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
