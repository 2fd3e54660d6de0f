/* Two stages in a row, of which the second takes what the first writes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_CHAIN_H
#define BASENC_STREAM_CHAIN_H

#include "stream/sink.h"
#include "stream/stage.h"

struct chain
{
  struct stage stage;
  struct sink sink; /* For the first stage to write to.  */

  /* The owner sets FIRST, and may change it between values.  */
  struct stage *first;
  struct stage *second;

  /* The second stage sees bytes that have no place in the input, so its
     refusal is given the place where the value began.  */
  bool begun; /* Part of the current value has been scanned.  */
  struct place place;

  /* The second stage's refusal.  It is kept here until the first stage
     returns, because draining a sink cannot fail.  */
  struct fault fault;
};

/* Return a chain that ends in SECOND, whose scanner must not move the stream's
   place.  The caller then makes the first stage, which writes to the chain's
   sink.  */
struct chain *chain_new (struct stream *, struct stage *second);

/* Give the chain a short cut for records, if both its stages have one.  */
void chain_join_short_cuts (struct chain *);

#endif
