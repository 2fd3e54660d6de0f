/* Say where and why input was refused.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_DIAGNOSE_H
#define BASENC_CLI_MESSAGES_DIAGNOSE_H

#include "envelope/formats/formats.h"
#include "pipeline.h"

void diagnose (struct fault const *, enum severity, struct job const *);

/* Files in directories that were left out for one reason.  */
struct unread
{
  int64_t count;
  char const *first;
  struct file_format const *format; /* Of that one, or null.  */
};

/* The reason is that they are not text, or that they are links in a Maildir.
 */
void warn_of_unread (struct unread);
void warn_of_links (struct unread);

/* What text with this sign is called, and what to do about it.  There is no
   advice for an envelope.  The advice lasts until the next call.  */
char const *sign_noun (struct sign);
char const *sign_advice (struct sign, struct job const *);

#endif
