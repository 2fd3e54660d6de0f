/* Find out whether another job would decode the input.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "cli/messages/trial.h"

#include <stddef.h>

#include "cli/conflicts.h"

struct job
change_job (struct job job, int change)
{
  job.shallow |= !!(change & SHALLOW);
  job.lines |= !!(change & LINES);
  if (change & LIST)
    job.choice = (struct choice){ .list = true };
  if (change & FIRST)
    job.choice = (struct choice){ .select = "1" };
  job.mode |= change & FORGIVING ? MODE_FORGIVING : 0;
  /* --forgiving accepts any spare bits, so nearly every line of a wrapped text
     would decode by itself, and --lines would be advised wrongly.  Demand zero
     bits as evidence that each line really is a value.  */
  job.mode &= ~(change & LINES ? ALLOW_SPARE_BITS : 0);
  job.mode &= ~(change & NOT_STRICT ? MODE_STRICT : 0);
  job.format.lower ^= !!(change & OTHER_CASE);
  job.format.no_padding ^= !!(change & OTHER_PADDING);
  job.format.crlf ^= !!(change & OTHER_EOL);
  if (change & OTHER_BASE64 && job.format.encoding->packing == PACK_BASE64)
    job.format.encoding = other_base64 (job.format.encoding);
  return job;
}

enum trial
try_job (struct job job, struct kernel const *kernel,
         struct rereader const *input)
{
  job.doubts_short_lists = true;
  job.choice.unpacker = NULL;
  job.choice.secrecy = NULL;
  if (find_conflict (&job))
    return TRIAL_FAILED;

  struct stream stream;
  struct sink sink;
  stream_init (&stream, kernel);
  sink_init (&sink, &stream, 1, sink_drop);
  struct stage *pipeline
      = pipeline_new (&stream, &job, &sink, stream_buffer (&stream));

  /* A failure that comes only from ending the input proves nothing if the real
     input goes on, so note how things stand before the end.  */
  bool const fed = rereader_feed (input, pipeline);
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
