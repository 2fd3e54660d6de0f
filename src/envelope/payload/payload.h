/* What a reader knows of a payload when it begins.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_PAYLOAD_H
#define BASENC_ENVELOPE_PAYLOAD_PAYLOAD_H

#include <stdint.h>

#include "stream/text.h"

/* Says when a payload is wanted if there is no --select.  --list shows
   payloads of every rank.  */
enum rank
{
  /* Never wanted: an unnamed text or message in a multipart.  */
  RANK_MINOR,

  /* Wanted when a single payload goes to the output, but not by --unpack: the
     text of a mail that is not multipart.  */
  RANK_BODY,

  /* Wanted only by --unpack: an unnamed image in a multipart, or a JWT's
     signature.  */
  RANK_COMPANION,

  /* Wanted in both cases.  */
  RANK_ATTACHMENT
};

struct payload
{
  struct span label; /* A PEM label or a media type.  */
  struct span name;  /* The file name that the sender gave, or empty.  */

  /* The extension that -E should give it, where no media type can tell, as
     "der" for a PEM certificate.  Otherwise null.  */
  char const *extension;

  enum rank rank;
  struct pem_block const *block; /* Null unless it comes from PEM.  */

  /* The permissions to withhold from a file that holds it; see secrets.h.  */
  int withheld;

  /* The format that its first bytes show.  The reader leaves this null, and it
     is set only if the choice depends on it.  */
  struct file_format const *format;

  /* Its transfer encoding is unknown, so --list gives it no size.  */
  bool undecodable;

  /* It is a picture shown within a mail's text, such as a screenshot or a
     photo.  */
  bool embedded;

  /* The number, from 1, of the mailbox's message that holds it, or 0 if the
     input is not mail.  */
  int64_t message;

  /* The summary of that message, or null unless --fields asks for part of
     it.  */
  struct summary *summary;

  /* A stage that is to see its bytes, in order to check them; or null.  It is
     never told of their end, and must not refuse.  */
  struct stage *observer;
};

/* Return an attachment that has this LABEL and no name.  */
static inline struct payload
payload_labelled (struct span label)
{
  return (struct payload){ .label = label,
                           .name = span_of (""),
                           .rank = RANK_ATTACHMENT };
}

/* Return the word for PAYLOAD that the "role" column shows, and that --include
   and --exclude accept.  */
static inline char const *
payload_role (struct payload const *payload)
{
  return payload->rank <= RANK_BODY ? "body"
         : payload->embedded        ? "embedded"
                                    : "attachment";
}

#endif
