/* Follow an SVG from its prolog to the end of its root element.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_SVG_H
#define BASENC_ENVELOPE_FORMATS_SVG_H

#include <stdint.h>

#include "stream/text.h"

enum svg_progress
{
  SVG_PROLOG, /* Nothing yet says whether the text is an SVG.  */
  SVG_OPEN,   /* The root <svg> element has begun.  */
  SVG_CLOSED, /* The root has ended.  */
  SVG_RUN_ON, /* Text or elements follow the root.  */
  SVG_NONE    /* The text is not an SVG.  */
};

/* The part of XML's syntax that the next byte is in.  */
enum svg_syntax
{
  SVG_TEXT,
  SVG_NAME,   /* The name of a tag.  */
  SVG_TAG,    /* The rest of a tag.  */
  SVG_QUOTES, /* A quoted value in a tag.  */
  SVG_COMMENT,
  SVG_CDATA
};

/* The state of reading a text that may be an SVG.  It starts as all zero.  */
struct svg
{
  enum svg_progress progress;
  enum svg_syntax syntax;
  int64_t depth; /* The number of <svg> elements that are open.  */

  /* The current or latest tag.  */
  char first;  /* The byte after its '<', or 0 if none has come.  */
  char quote;  /* The quote that will end SVG_QUOTES.  */
  bool is_svg; /* It opens or closes an <svg> that counts towards DEPTH.  */

  /* The last eight bytes that were looked at, in lower case.  The latest is
     the least significant.  */
  uint64_t tail;
};

/* Read TEXT, the next piece.  */
void svg_read (struct svg *, struct span text);

/* Has the text turned out to be an SVG?  */
static inline bool
svg_is_known (struct svg const *svg)
{
  return svg->progress != SVG_PROLOG && svg->progress != SVG_NONE;
}

/* If a blank came next, would it be inside the root element, or in a prolog
   such as "<?xml" that may yet lead to one?  */
bool svg_takes_blank (struct svg);

#endif
