/* Follow an SVG from its prolog to the end of its root element.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_SVG_H
#define BASENC_ENVELOPE_FORMATS_SVG_H

#include <stdint.h>

#include "stream/text.h"

enum svg_progress
{
  SVG_PROLOG, /* Nothing yet says whether it is one.  */
  SVG_OPEN,
  SVG_CLOSED,
  SVG_RUN_ON, /* Text or elements follow the root.  */
  SVG_NONE
};

enum svg_syntax
{
  SVG_TEXT,
  SVG_NAME,
  SVG_TAG,
  SVG_QUOTES,
  SVG_COMMENT,
  SVG_CDATA
};

/* All zero, it is at the start.  */
struct svg
{
  enum svg_progress progress;
  enum svg_syntax syntax;
  int64_t depth; /* In elements that are called svg.  */

  /* The current tag.  */
  char first; /* After its '<'.  */
  char quote; /* That is open.  */
  bool is_svg;
  uint64_t tail; /* Its last bytes, the latest lowest.  */
};

void svg_read (struct svg *, struct span text);

/* Has it shown itself to be one?  */
static inline bool
svg_is_known (struct svg const *svg)
{
  return svg->progress != SVG_PROLOG && svg->progress != SVG_NONE;
}

/* Would a blank that came next be inside an SVG, or inside its prolog?  */
bool svg_takes_blank (struct svg);

#endif
