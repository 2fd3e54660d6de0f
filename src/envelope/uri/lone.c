/* Read an input that is one data URI, as a browser's address bar does.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/envelope.h"

#include <stddef.h>

#include "codec/symbols/symbols.h"
#include "envelope/token/token.h"
#include "envelope/uri/end/percent.h"
#include "envelope/uri/uri-payload.h"

enum state
{
  SCHEME,
  PAGE, /* The input does not start with "data:", and is searched for URIs.  */
  HEADER,
  DATA,
  FRAGMENT, /* From a '#' to the end of its line.  */
  TAIL      /* Only white space may follow.  */
};

struct uri_reader
{
  struct stage stage;
  struct reading reading;
  struct uri_payload payload;
  struct stage *page; /* Null unless URIs are sought in other text.  */

  enum state state;
  bool base64;
  struct stage *target; /* Takes the data, or is null if that is unwanted.  */
  struct place end;     /* Where the data so far ends, white space aside.  */
};

static enum step
take_scheme (struct uri_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  struct envelope const *envelope = self->reading.envelope;
  bool const arrived = skip_to_prefix (in, stream, false);
  idx_t const size
      = prefix_size (envelope, (struct span){ in->next, in->end }, in->last);
  /* Under --lines, a record with only white space is an empty value.  */
  if ((size == 0 && !arrived) || (piece_is_empty (in) && self->reading.lines))
    return STEP_WAIT;
  if (size == 0 && !self->page)
    return step_refuse (stream, FAULT_PREFIX, envelope->prefix);
  piece_skip (in, stream, in->next + size);
  self->state = size ? HEADER : PAGE;
  return STEP_DONE;
}

static enum step
take_header (struct uri_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  struct uri_payload *payload = &self->payload;
  char const *limit = within (in->next, in->end, HEADER_MAX + 1);
  char const *stop
      = find_byte (in->next, find_byte (in->next, limit, ','), '#');
  if (stop - in->next > HEADER_MAX)
    return step_refuse (stream, FAULT_LONG_HEADER, NULL);
  if (stop == in->end && !in->last)
    return STEP_WAIT;

  struct span const header = { in->next, stop };
  if (stop == in->end || *stop == '#')
    {
      piece_skip (in, stream, span_trim (header).end);
      return step_refuse (stream, FAULT_URI_NO_COMMA, NULL);
    }

  bool starved = false;
  struct cursor data = cursor_at (in, stop + 1, &starved);
  enum codecs const codecs = data_uri_skip_codecs (header, &data);
  self->base64 = data_uri_read_header (header, payload->type)
                 || codecs == CODECS_SKIPPED
                 || uri_payload_is_unmarked_base64 (payload, data);
  if (starved)
    return STEP_WAIT;

  piece_skip (in, stream, data.next);
  self->state = DATA;
  self->end = stream->place;
  if (!uri_payload_begin (payload, codecs))
    return STEP_REFUSED;
  self->target = payload_target (payload->payloads,
                                 self->base64 ? payload->base64_decoder
                                              : payload->percent_decoder);
  return STEP_DONE;
}

/* Decode the data up to STOP.  Return false on a fault.  */
static bool
feed_data (struct uri_reader *self, struct piece *in, char const *stop)
{
  struct stream *stream = self->stage.stream;
  struct span const text = span_trim ((struct span){ in->next, stop });
  if (span_size (text) > 0)
    {
      if (!piece_feed (in, stream, text.end, self->target, false))
        return false;
      self->end = stream->place;
    }
  return piece_feed (in, stream, stop, self->target, false);
}

/* End the data, at the end of the input or at a '#'.  */
static enum step
take_end (struct uri_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  bool const at_fragment = !piece_is_empty (in);
  if (at_fragment)
    {
      /* Only a line end closes a URI that is alone.  */
      struct page_uri const alone = { .opener.code = '\n' };
      bool starved = false;
      bool const doubted = fragment_seems_data (
          &alone, cursor_at (in, in->next + 1, &starved));
      if (starved)
        return STEP_WAIT;
      self->end = stream->place;
      uri_payload_doubt (
          &self->payload,
          (struct fault){ .kind = doubted ? FAULT_URI_FRAGMENT : FAULT_NONE,
                          .place = self->end,
                          .character = '#' });
    }

  /* The percent decoder is given the '#' too: see percent_decoder_new.  */
  if (!piece_feed (in, stream, in->next + (at_fragment && !self->base64),
                   self->target, true))
    return STEP_REFUSED;
  self->state = FRAGMENT;
  bool const padded
      = self->base64 && self->target && decoder_ending (self->target).padded;
  return done_if (uri_payload_end (&self->payload, self->end,
                                   padded        ? '='
                                   : at_fragment ? '#'
                                                 : END_OF_TEXT));
}

static enum step
take_data (struct uri_reader *self, struct piece *in)
{
  if (!feed_data (self, in, find_byte (in->next, in->end, '#')))
    return STEP_REFUSED;
  return piece_is_empty (in) && !in->last ? STEP_WAIT : take_end (self, in);
}

static enum step
take_tail (struct uri_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  piece_skip (in, stream,
              self->state == FRAGMENT ? find_byte (in->next, in->end, '\n')
                                      : skip_spaces (in->next, in->end));
  if (piece_is_empty (in))
    return STEP_WAIT;
  if (self->state == TAIL)
    return step_refuse (stream, FAULT_TRAILING_TEXT,
                        self->reading.envelope->noun);
  self->state = TAIL;
  return STEP_DONE;
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct uri_reader *self = (struct uri_reader *) stage;
  switch (self->state)
    {
    case SCHEME:
      return take_scheme (self, in);
    case PAGE:
      return wait_if (
          piece_feed (in, stage->stream, in->end, self->page, in->last));
    case HEADER:
      return take_header (self, in);
    case DATA:
      return take_data (self, in);
    default:
      return take_tail (self, in);
    }
}

static bool
finish (struct stage *stage)
{
  struct uri_reader *self = (struct uri_reader *) stage;
  bool const had_uri = self->state != SCHEME && self->state != PAGE;
  self->state = SCHEME;
  return !had_uri || payloads_finish (self->reading.payloads, URI_NOUN);
}

struct stage *
uri_reader_new (struct stream *stream, struct reading const *reading)
{
  struct uri_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->reading = *reading;
  uri_payload_init (&self->payload, stream, reading,
                    ALLOW_PERCENT | CHECK_PADDING);
  if (reading->finds_anywhere)
    self->page = page_reader_new (stream, reading);
  return &self->stage;
}
