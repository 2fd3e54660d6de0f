/* Two stages in a row, of which the second takes what the first writes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_CHAIN_H
#define BASENC_STREAM_CHAIN_H

#include "stream/sink.h"
#include "stream/stage.h"

struct chain
{
  struct stage stage;
  struct sink sink;    /* For the first stage to write to.  */
  struct stage *first; /* For the owner to set, and change between values.  */
  struct stage *second;

  /* A fault of the second stage has the place where the value began.  */
  bool begun;
  struct place place;
  struct fault fault;
};

/* SECOND must leave the stream's place alone.  */
struct chain *chain_new (struct stream *, struct stage *second);

/* Give the chain a short cut, if both its stages have one.  */
void chain_join_short_cuts (struct chain *);

#endif
