/* Put together the stages that a job needs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_PIPELINE_H
#define BASENC_PIPELINE_H

#include "codec/codec.h"
#include "envelope/payload/choice.h"
#include "envelope/table.h"

/* A conversion, as the options describe it.  */
struct job
{
  bool decode;
  struct format format;
  bool width_given; /* -w was given.  Otherwise job_format picks a width.  */
  int mode;         /* The decoder's ALLOW_* and MODE_* flags.  */

  /* The encoding that --to names, or null.  Under --to, the encoding and the
     alphabet in FORMAT describe the input, and its other members describe the
     output.  */
  struct encoding const *to;
  bool to_pem; /* --to=pem.  TO is then base64.  */

  bool lines;                      /* --lines, which --null implies.  */
  bool null;                       /* --null.  */
  struct envelope const *envelope; /* Null for a bare encoding.  */
  char const *label;               /* The argument of --label, or null.  */
  struct choice choice;            /* What to do with the payloads.  */
  bool shallow;                    /* --shallow.  */
  bool utf8;                       /* --utf8.  */

  /* Warn that the input looks like a list of unpadded values after only two
     such lines.  That would be too eager for a user's job, but trials set it
     so that no hint names an option that would join the values.  */
  bool doubts_short_lists;
};

static inline bool
job_is_forgiving (struct job const *job)
{
  return job->mode & ALLOW_PASTED;
}

/* Return the format of the encoded text that JOB writes or, if it only
   decodes, of the text that it reads.  The default width is filled in.  */
struct format job_format (struct job const *job);

/* Return the stage to feed the input to.  The result goes to OUT.  When
   decoding, HEAD collects the start of the current value for use in hints,
   without any byte-order mark and converted from UTF-16.  */
struct stage *pipeline_new (struct stream *, struct job const *,
                            struct sink *out, struct buffer *head);

#endif
