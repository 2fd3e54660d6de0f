/* Follow the tags and strings of a page, as far as a data URI needs it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_CONTEXT_SYNTAX_H
#define BASENC_ENVELOPE_URI_CONTEXT_SYNTAX_H

#include <stdint.h>

#include "envelope/uri/cursor.h"

enum tag_part
{
  TAG_NONE,    /* Outside any tag.  */
  TAG_OPENING, /* Just after a '<'.  */
  TAG_NAME,
  TAG_GAP, /* Where an attribute may start.  */
  TAG_ATTRIBUTE_NAME,
  TAG_BEFORE_VALUE,
  TAG_BARE_VALUE,
  TAG_QUOTED_VALUE,
  TAG_BRACES /* In the code of a template: {a} or {% if a > b %}.  */
};

/* What the text so far has left open.  It is all zero at the start.  */
struct syntax
{
  enum tag_part part;
  struct character tag_opener;  /* The '<', which may be escaped.  */
  struct character value_quote; /* The tag's last opening quote, if any.  */
  bool tag_holds_code;          /* The tag is a <script> or a <style>.  */
  int64_t braces;               /* How many are open in TAG_BRACES.  */

  /* The quote of an open string of a script, CSS or JSON, or 0.  A string may
     hold tags.  One inside a tag is not followed.  */
  int32_t string_quote;

  bool just_quoted; /* Only white space follows the last opening quote.  */
  bool in_srcset;   /* The last string or value is that of a "srcset".  */
  bool in_link;     /* The last '(' came after a ']', as in Markdown.  */

  /* The last tag was in no string, and does not hold code.  */
  bool in_element;

  int32_t previous; /* The last character that was not white space.  */
  uint64_t letters; /* The last eight letters, in lower case.  */

  /* The start of an escape whose end has not arrived.  */
  char held[CHARACTER_SIZE_MAX];
  int held_size;
};

/* Follow TEXT, which may end anywhere.  */
void syntax_read (struct syntax *, struct span text);

/* Likewise, but as fast as a search, and learning less: only whether the last
   '<' starts a tag that is still open.  */
void syntax_skim (struct syntax *, struct span text);

/* Are the last letters of the text those of WORD, which is in lower case?  */
bool syntax_follows_word (struct syntax const *, char const *word);

#endif
