/* What others may not do with a file, because of what it holds.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_SECRETS_H
#define BASENC_ENVELOPE_FORMATS_SECRETS_H

#include "stream/stage.h"
#include "stream/text.h"

enum
{
  /* A secret is looked for in this many first bytes of what is decoded.  */
  SECRET_HEAD_SIZE = 16 * 1024
};

/* Permissions are withheld from a new file as by a umask, but never from its
   owner.  A secret withholds all the others.  */
enum
{
  GROUP_AND_OTHERS = 077
};

/* Return what to withhold from a copy of a file of this MODE.  */
static inline int
withheld_by_mode (int mode)
{
  return GROUP_AND_OTHERS & ~mode;
}

/* Return what to withhold from a file that starts with HEAD.  That must be the
   whole file, or at least SECRET_HEAD_SIZE bytes.  */
int withheld_by_head (struct kernel const *, struct span head);

/* What is learnt about the output while it is being written.  One thread may
   call secrecy_withhold while another calls secrecy_see.  */
struct secrecy
{
  int withheld;
  idx_t size;
  char head[SECRET_HEAD_SIZE]; /* The first SIZE bytes that were decoded.  */
};

/* Withhold PERMISSIONS from the output.  SELF may be null.  */
static inline void
secrecy_withhold (struct secrecy *self, int permissions)
{
  if (self)
    self->withheld |= permissions;
}

/* These BYTES are the next that have been decoded for the output.  */
void secrecy_see (struct secrecy *, struct span bytes);

/* Return a stage that shows SECRECY its input and hands it on to NEXT.  If
   SECRECY is null, that is NEXT itself.  */
struct stage *secrecy_tap_new (struct secrecy *secrecy, struct stage *next);

/* The output is complete.  Return all that is to be withheld from it.  */
int secrecy_withheld (struct secrecy const *, struct kernel const *);

#endif
