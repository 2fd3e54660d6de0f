/* Put together the stages that a job needs:

     encode:  (records) -> (envelope) -> codec
     decode:  (unicode) -> (records) -> guard -> (envelope) -> codec
              -> (codec)

   Only some jobs have the stages in parentheses.  The second codec is the
   encoder of --to.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "pipeline.h"

#include <stddef.h>

#include "charset/byte-order-mark.h"
#include "codec/records/splitter.h"
#include "envelope/bare-reader.h"
#include "envelope/mail/storage/storage.h"
#include "envelope/pem/pem.h"
#include "envelope/search.h"
#include "recognise/auto-reader.h"
#include "recognise/doubtful-data.h"
#include "recognise/guard.h"
#include "stream/chain.h"

/* Return the line length for ENCODING when no -w is given, or 0 for none.  */
static int
default_width (struct job const *job, struct encoding const *encoding)
{
  if (job->to_pem)
    return PEM_WIDTH;
  if (job->envelope && !job->to)
    return job->envelope->width;
  /* In decoding, the width matters only to --strict, which by default expects
     one unbroken line in every encoding but quoted-printable.  */
  bool wraps = encoding->family == FAMILY_ESCAPES ? encoding->has_soft_breaks
                                                  : !job->decode || job->to;
  return wraps && !job->lines ? MIME_WIDTH : 0;
}

struct format
job_format (struct job const *job)
{
  struct format format = job->format;
  if (job->to)
    {
      format.encoding = job->to;
      format.alphabet = NULL;
    }
  if (!job->width_given)
    format.width = default_width (job, format.encoding);
  format.one_line = job->lines;
  return format;
}

static struct writing
job_writing (struct job const *job)
{
  return (struct writing){ job_format (job), job->width_given, job->label,
                           job->lines, job->choice.secrecy };
}

static struct stage *
encoding_pipeline (struct stream *stream, struct job const *job,
                   struct sink *out)
{
  struct writing writing = job_writing (job);
  if (job->envelope && !job->label)
    writing.label = job->envelope->default_label;
  struct stage *stage
      = job->envelope
            ? job->envelope->writer_new (stream, job->envelope, &writing, out)
            : encoder_new (stream, &writing.format, out);
  struct record_ends const ends
      = { .null_in = job->null, .crlf_out = job->format.crlf };
  return job->lines ? records_new (stream, ends, stage, out) : stage;
}

/* Should the guard check the input of JOB for text that is not data, such as
   the label in "password: aGk="?  It knows such text only for the standard
   alphabets of RFC 4648 and for quoted-printable.  The reader of an envelope,
   and a --strict decoder, have rules of their own.  */
static bool
needs_guarding (struct job const *job)
{
  return !job->envelope && !job->format.alphabet && !(job->mode & MODE_STRICT)
         && (job->format.encoding->is_rfc4648
             || job->format.encoding->has_soft_breaks);
}

/* Return the checks that a tolerant decoder of bare base64 needs.  --forgiving
   skips blanks, so it would decode all of "token aGk="; there is no warning of
   that under -i.  Both would join a mail's boundary to the data.  */
static int
checks_for (struct job const *job)
{
  struct encoding const *encoding = job->format.encoding;
  if (!job->mode || !needs_guarding (job) || encoding->packing != PACK_BASE64)
    return 0;
  return (job->mode & ALLOW_GARBAGE ? 0 : CHECK_RUNS)
         | (encoding == &encodings[BASE64] ? CHECK_BOUNDARY : 0);
}

static struct stage *
bare_decoder_new (struct stream *stream, struct job const *job,
                  struct format const *format, struct sink *out)
{
  return decoder_new (stream, format, job->mode | checks_for (job), out);
}

/* Return a stage that decodes the input, with or without an envelope.  */
static struct stage *
reader_new (struct stream *stream, struct job const *job, struct sink *out)
{
  struct reading reading
      = { .envelope = job->envelope,
          .format = job->to ? job->format : job_format (job),
          .width_given = job->width_given,
          .mode = job->mode,
          .finds_anywhere = job_is_forgiving (job),
          .lines = job->lines,
          .shallow = job->shallow,
          .utf8 = job->utf8 };
  if (!job->envelope && !job->to_pem)
    return bare_decoder_new (stream, job, &reading.format, out);

  struct payloads *payloads = reading.payloads
      = payloads_new (stream, &job->choice, job_is_forgiving (job), out);
  reading.search = search_new (stream, payloads);
  if (!job->envelope)
    payloads->reader = bare_reader_new (
        payloads, bare_decoder_new (stream, job, &reading.format,
                                    payloads_sink (payloads)));
  else if (job->envelope->reader_new)
    payloads->reader = chunk_checked_reader_new (stream, &reading);
  else
    payloads->reader = auto_reader_new (stream, &reading);
  return &payloads->stage;
}

/* Return a stage for --to=pem, which makes a block of each payload.  */
static struct stage *
rewriting_reader_new (struct stream *stream, struct job job, struct sink *out)
{
  struct writing const writing = job_writing (&job);
  struct unpacker *unpacker = job.choice.unpacker;
  job.choice.rewriter
      = pem_rewriter_new (stream, &writing, unpacker ? &unpacker->sink : out);
  return reader_new (stream, &job, out);
}

/* Return a stage for any other --to, which decodes and then encodes again.  */
static struct stage *
recoder_new (struct stream *stream, struct job const *job, struct sink *out)
{
  struct format const format = job_format (job);
  struct chain *chain = chain_new (
      stream, secrecy_tap_new (job->choice.secrecy,
                               encoder_new (stream, &format, out)));
  chain->first = reader_new (stream, job, &chain->sink);
  chain_join_short_cuts (chain);
  return &chain->stage;
}

static struct stage *
decoding_pipeline (struct stream *stream, struct job const *job,
                   struct sink *out, struct buffer *head)
{
  bool const strict = job->mode & MODE_STRICT;
  bool const ignores_garbage = job->mode & ALLOW_GARBAGE;
  struct stage *stage = job->to_pem ? rewriting_reader_new (stream, *job, out)
                        : job->to   ? recoder_new (stream, job, out)
                                    : reader_new (stream, job, out);
  struct guarding const guarding = {
    .encoding = needs_guarding (job) ? job->format.encoding : NULL,
    .mode = job->mode,
    .min_list_lines = job->lines                ? 0
                      : job->doubts_short_lists ? 2
                                                : LIST_MIN_LINES,
    .head = head,
  };
  struct record_ends const ends
      = { .null_out = job->null && !job->to,
          .crlf_out = job->to && job->format.crlf,
          .eol_size = strict ? 1 + job->format.crlf : 0 };
  stage = guard_new (stream, &guarding, stage);
  if (job->lines)
    stage = records_new (stream, ends, stage, out);
  return strict ? stage : bom_reader_new (stream, ignores_garbage, stage);
}

struct stage *
pipeline_new (struct stream *stream, struct job const *job, struct sink *out,
              struct buffer *head)
{
  return job->decode ? decoding_pipeline (stream, job, out, head)
                     : encoding_pipeline (stream, job, out);
}
