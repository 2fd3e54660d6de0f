/* The lines of PEM, OpenPGP armour and RFC 4716 that are not data.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PEM_LINES_H
#define BASENC_ENVELOPE_PEM_LINES_H

#include "stream/text.h"

#define PEM_DASHES "-----"
#define PEM_BEGIN PEM_DASHES "BEGIN "
#define PEM_END PEM_DASHES "END "
#define SSH_DASHES "---- "
#define SSH_BEGIN SSH_DASHES "BEGIN "
#define SSH_END SSH_DASHES "END "
#define PGP_LABEL "PGP "

enum
{
  PEM_CHECKSUM_SIZE = sizeof "=XXXX" - 1
};

/* A BEGIN or an END.  */
struct marker
{
  bool begins;
  bool ssh;
  struct span label;
  char const *end; /* Past its dashes.  */
};

/* If TEXT starts with a marker, describe it and return true.  */
bool pem_read_marker (struct span text, struct marker *);

/* Is TEXT, a line without its blanks, a header of RFC 1421 or OpenPGP?  */
bool pem_is_header (struct span text);

/* Does TEXT start with OpenPGP's checksum, and no more data?  */
bool pem_starts_checksum (struct span text);

#endif
