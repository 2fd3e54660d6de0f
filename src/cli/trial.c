/* Find out whether another job would decode the input.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/trial.h"

#include "cli/conflicts.h"

enum trial
try_job (struct job const *job, struct kernel const *kernel,
         struct recall const *input)
{
  if (find_conflict (job))
    return TRIAL_FAILED;

  struct stream stream;
  struct sink sink;
  stream_init (&stream, kernel);
  sink_init (&sink, &stream, 1, sink_drop);
  struct stage *pipeline
      = pipeline_new (&stream, job, &sink, stream_buffer (&stream));

  bool const fed = recall_feed (input, pipeline);
  bool const warned_early = stream.warnings;
  bool const failed_early = !fed || stream.errors;
  bool const finished
      = fed && stage_feed (pipeline, "", 0, true) && !stream.errors;
  enum trial result = finished ? (stream.warnings ? TRIAL_WARNED : TRIAL_CLEAN)
                      : failed_early || input->ended ? TRIAL_FAILED
                      : warned_early                 ? TRIAL_WARNED
                                                     : TRIAL_UNFINISHED;
  stream_free (&stream);
  return result;
}
