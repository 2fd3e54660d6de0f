/* Tell where a data URI in a page ends, and whether it is whole there.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_URI_PAGE_END_H
#define BASENC_ENVELOPE_URI_PAGE_END_H

#include "envelope/uri/page-start.h"

enum uri_move
{
  URI_DATA, /* The character is the next of its data.  */
  URI_SKIP,
  URI_END, /* After the character, if there is one.  */
  URI_DAMAGE
};

struct uri_step
{
  enum uri_move move;
  int32_t character;     /* Or NO_CHARACTER.  */
  enum fault_kind fault; /* The damage, or else any warning.  */
};

/* Does BYTE, in a URI that is percent-encoded, stand for itself wherever it
   is?  */
bool is_plain_in_page (int byte);

/* Return the end of the line end and indent at P, if page_uri_step would skip
   them before a long line of symbols; or else P.  */
char const *page_uri_skip_wrap (struct page_uri const *, char const *p,
                                char const *end);

/* Judge what comes next in URI, and move CURSOR past it.  */
struct uri_step page_uri_step (struct page_uri *, struct cursor *);

#endif
