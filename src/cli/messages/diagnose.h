/* Say where and why input was refused.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_CLI_MESSAGES_DIAGNOSE_H
#define BASENC_CLI_MESSAGES_DIAGNOSE_H

#include <stdint.h>

#include "envelope/formats/formats.h"
#include "pipeline.h"
#include "recognise/sign.h"

/* Print the error message or the warning for a fault that the job has met.  */
void diagnose (struct fault const *, enum severity, struct job const *);

/* A tally of the files in directories that were left out for one reason.  */
struct skipped_files
{
  int64_t count;
  char const *first;                /* The name of the first of them.  */
  struct file_format const *format; /* Its format, or null if unknown.  */
};

/* Warn of the files that were not read because they are not text.  */
void warn_of_unread (struct skipped_files);

/* Warn of the symbolic links in Maildirs, which were not followed.  */
void warn_of_links (struct skipped_files);

/* Return what to call text with this sign, such as "a bearer token".  */
char const *sign_noun (struct sign);

/* Return how to get at the data in such text, such as "leave out the word
   Bearer".  The sign must not be SIGN_ENVELOPE.  The result lasts until the
   next call.  */
char const *sign_advice (struct sign, struct job const *);

#endif
