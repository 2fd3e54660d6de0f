/* What others may not do with a file, because of what it holds.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_FORMATS_SECRETS_H
#define BASENC_ENVELOPE_FORMATS_SECRETS_H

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

/* What is learnt about the output while it is being written.  */
struct secrecy
{
  int withheld;
};

/* Withhold PERMISSIONS from the output.  SELF may be null.  */
static inline void
secrecy_withhold (struct secrecy *self, int permissions)
{
  if (self)
    self->withheld |= permissions;
}

#endif
