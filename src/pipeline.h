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
  bool width_given; /* If not, FORMAT's width is chosen to suit the job.  */
  int mode;

  /* Or null.  If given, FORMAT has the encoding and alphabet of the input, and
     otherwise describes the output.  */
  struct encoding const *to;

  bool lines;
  bool null;
  struct envelope const *envelope; /* Or null.  */
  char const *label;
  struct choice choice;
  bool shallow;
  bool utf8;
  bool doubts_short_lists; /* Warn on less evidence than a user would want.  */
};

static inline bool
job_is_forgiving (struct job const *job)
{
  return job->mode & ALLOW_PASTED;
}

/* Return the format of the text that JOB writes, or else of that it reads.  */
struct format job_format (struct job const *job);

/* Return the stage to feed the input to.  The result goes to OUT.  When
   decoding, HEAD collects the start of the current value, without a
   byte-order mark and converted from UTF-16.  */
struct stage *pipeline_new (struct stream *, struct job const *,
                            struct sink *out, struct buffer *head);

#endif
