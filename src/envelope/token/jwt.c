/* Read a JSON Web Token (RFC 7519), without verifying it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/token/token.h"

#include <stddef.h>
#include <stdint.h>

#include "envelope/payload/choice.h"

enum
{
  SEGMENTS = 3,

  /* Values of 'segment' before the first one has begun.  */
  BEFORE_TOKEN = -2,
  AFTER_SCHEME = -1 /* Any "Bearer " has been skipped.  */
};

static char const noun[] = "token";

static struct
{
  char const *label;
  enum rank rank;
} const segments[SEGMENTS] = { { "header", RANK_COMPANION },
                               { "claims", RANK_ATTACHMENT },
                               { "signature", RANK_COMPANION } };

struct jwt_reader
{
  struct stage stage;
  struct reading reading;
  struct stage *decoder;

  /* A lenient decoder for the segments that are not wanted, which checks only
     their alphabet.  The claims can thus be read even if someone has cut the
     signature short.  */
  struct stage *checker;
  struct sink void_sink;

  int segment;          /* The index of the current one in 'segments'.  */
  int64_t line;         /* The line on which it began.  */
  struct stage *target; /* DECODER or CHECKER.  */
};

/* RFC 7515 forbids padding, but some issuers write it, as AWS's load balancer
   does.  */
static bool
is_segment_byte (int byte)
{
  return is_letter_or_digit (byte) || byte == '-' || byte == '_'
         || byte == '=';
}

bool
jwt_starts (struct envelope const *envelope, struct span line)
{
  line.start += prefix_size (envelope, line, true);
  line = span_trim (line);
  char const *dot = skip_while (line.start, line.end, is_segment_byte);
  /* The header is a JSON object.  These are the base64 of '{' followed by a
     quote, a blank, an LF and a CR.  */
  return (span_starts (line, "eyJ") || span_starts (line, "eyA")
          || span_starts (line, "ewo") || span_starts (line, "ew0"))
         && dot < line.end && *dot == '.';
}

static enum step
begin_segment (struct jwt_reader *self)
{
  struct payloads *payloads = self->reading.payloads;
  int const segment = ++self->segment;
  struct payload payload
      = payload_labelled (span_of (segments[segment].label));
  payload.rank = segments[segment].rank;
  payload.withheld = GROUP_AND_OTHERS;
  if (!payload_begin (payloads, payload, noun))
    return STEP_REFUSED;
  self->target = payload_is_decoded (payloads) ? self->decoder : self->checker;
  self->line = self->stage.stream->place.line;
  return STEP_DONE;
}

/* Under --lines, a record with only white space is an empty value.  */
static bool
may_be_empty_record (struct jwt_reader const *self)
{
  return self->reading.lines && self->segment == BEFORE_TOKEN;
}

static enum step
take_start (struct jwt_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  if (!skip_to_prefix (in, stream, self->reading.finds_anywhere)
      || (piece_is_empty (in) && may_be_empty_record (self)))
    return STEP_WAIT;
  if (self->segment == BEFORE_TOKEN)
    {
      self->segment = AFTER_SCHEME;
      piece_skip (in, stream,
                  in->next
                      + prefix_size (self->reading.envelope,
                                     (struct span){ in->next, in->end },
                                     in->last));
      return STEP_DONE;
    }

  /* The header is a JSON object, and the base64 of '{' starts with 'e'.  */
  return in->next < in->end && *in->next == 'e'
             ? begin_segment (self)
             : step_refuse (stream, FAULT_NOT_JWT, NULL);
}

static enum step
take_segment (struct jwt_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  char const *dot = find_byte (in->next, in->end, '.');
  bool const final = self->segment == SEGMENTS - 1;
  bool const ends = final ? dot == in->end && in->last : dot < in->end;
  if (!piece_feed (in, stream, dot, self->target, ends)
      || (ends && !payload_end (self->reading.payloads)))
    return STEP_REFUSED;

  if (dot == in->end)
    return in->last && !final ? step_refuse (stream, FAULT_JWT_CUT, NULL)
                              : STEP_WAIT;
  /* A third dot means an encrypted token, which has five segments.  On a later
     line, it belongs to other text, such as a second token.  */
  if (final)
    return step_refuse (stream,
                        stream->place.line > self->line ? FAULT_TRAILING_TEXT
                                                        : FAULT_JWT_ENCRYPTED,
                        self->reading.envelope->noun);
  piece_skip (in, stream, dot + 1);
  return begin_segment (self);
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct jwt_reader *self = (struct jwt_reader *) stage;
  return self->segment < 0 ? take_start (self, in) : take_segment (self, in);
}

static bool
finish (struct stage *stage)
{
  struct jwt_reader *self = (struct jwt_reader *) stage;
  if (may_be_empty_record (self))
    return true;
  self->segment = BEFORE_TOKEN;
  return payloads_finish (self->reading.payloads, noun);
}

struct stage *
jwt_reader_new (struct stream *stream, struct reading const *reading)
{
  struct jwt_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->reading = *reading;
  self->segment = BEFORE_TOKEN;
  self->decoder = payload_decoder_new (stream, reading, BASE64URL, 0,
                                       payloads_sink (reading->payloads));
  sink_init (&self->void_sink, stream, 1, sink_drop);
  self->checker = payload_decoder_new (stream, reading, BASE64URL,
                                       ALLOW_SPARE_BITS | MODE_SALVAGE,
                                       &self->void_sink);
  return &self->stage;
}
