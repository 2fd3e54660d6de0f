/* Read the one-line envelopes: credentials, links and digests.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/token/token.h"

#include <stddef.h>

#include "codec/symbols/symbols.h"
#include "envelope/payload/choice.h"
#include "stream/chain.h"

static char const noun[] = "payload";

enum
{
  /* The longest word that is taken for the name of an unknown hash.  */
  HASH_NAME_MAX = 16
};

enum state
{
  PREFIX,
  DATA,
  IGNORED, /* The rest of the line, or of a value in a list.  */
  TAIL     /* Only white space may follow.  */
};

struct token_reader
{
  struct stage stage;
  struct envelope const *envelope;
  struct reading reading;
  struct stage *decoder;
  struct stage *filtered_decoder; /* The decoder, and any filter after it.  */
  struct buffer *label;

  enum state state;
  struct stage *target; /* Takes the data, or is null if that is unwanted.  */
  idx_t symbols_due;    /* How many symbols the current digest still lacks.  */
};

static enum step
begin_data (struct token_reader *self)
{
  struct payloads *payloads = self->reading.payloads;
  struct payload payload = payload_labelled (buffer_span (self->label));
  if (self->envelope->credentials)
    payload.withheld = GROUP_AND_OTHERS;
  if (!payload_begin (payloads, payload, noun))
    return STEP_REFUSED;
  self->target = payload_target (payloads, self->filtered_decoder);
  self->state = DATA;
  return STEP_DONE;
}

/* Under --lines, a record with only white space is an empty value.  */
static bool
may_be_empty_record (struct token_reader const *self)
{
  return self->reading.lines && self->state == PREFIX
         && self->reading.payloads->count == 0;
}

/* Does IN start with a word and a dash, as "md5-" does?  */
static bool
starts_like_digest (struct piece const *in)
{
  char const *name_end = skip_while (
      in->next, within (in->next, in->end, HASH_NAME_MAX), c_isalnum);
  return in->next < name_end && name_end < in->end && *name_end == '-';
}

static enum step
take_prefix (struct token_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  struct envelope const *envelope = self->envelope;
  bool const arrived
      = skip_to_prefix (in, stream, self->reading.finds_anywhere);
  if (piece_is_empty (in) && may_be_empty_record (self))
    return STEP_WAIT;
  idx_t size
      = prefix_size (envelope, (struct span){ in->next, in->end }, in->last);
  if (size == 0 && !arrived)
    return STEP_WAIT;
  if (size == 0 && envelope->holds_list && starts_like_digest (in))
    {
      stream_warn (stream, fault_at (FAULT_UNKNOWN_HASH, stream->place));
      self->state = IGNORED;
      return STEP_DONE;
    }
  if (size == 0)
    return step_refuse (stream, FAULT_PREFIX, envelope->prefix);

  self->label->size = 0;
  for (idx_t i = 0; envelope->holds_list && i < size - 1; i++)
    buffer_put (self->label, c_tolower (in->next[i]));
  self->symbols_due
      = unpadded_symbols (digest_size (buffer_span (self->label)));
  piece_skip (in, stream, in->next + size);
  return begin_data (self);
}

/* Decode the data up to STOP, which is its end if LAST.  */
static bool
feed_data (struct token_reader *self, struct piece *in, char const *stop,
           bool last)
{
  return piece_feed (in, self->stage.stream, stop, self->target, last);
}

/* End the data at STOP, and go on to the state NEXT.  */
static enum step
end_data (struct token_reader *self, struct piece *in, char const *stop,
          enum state next)
{
  self->state = next;
  return done_if (feed_data (self, in, stop, true)
                  && payload_end (self->reading.payloads));
}

/* Return the white space before STOP that ends a digest, or STOP.  Some tools
   wrap a long digest, so until all its symbols have come, only a space ends
   it, and not a line end or a tab.  */
static char const *
find_digest_end (struct token_reader *self, struct piece *in, char const *stop)
{
  char const *p = in->next;
  for (; p < stop && *p != ' ' && !(c_isspace (*p) && self->symbols_due == 0);
       p++)
    self->symbols_due -= self->symbols_due > 0 && !c_isspace (*p);
  return p;
}

static enum step
take_data (struct token_reader *self, struct piece *in)
{
  char const *stop
      = self->envelope->terminator
            ? find_byte (in->next, in->end, self->envelope->terminator)
            : in->end;
  char const *blank
      = self->envelope->holds_list ? find_digest_end (self, in, stop) : stop;
  if (blank < stop)
    return end_data (self, in, blank, TAIL);

  /* A link may have a stray '/' after its data.  But '/' is also a symbol, so
     a final one is data if it completes a group.  */
  for (char const *p = in->next; self->envelope->stray_slash && self->target
                                 && (p = find_byte (p, stop, '/')) < stop;
       p++)
    {
      if (p + 1 < stop && !c_isspace (p[1]))
        continue;
      if (!feed_data (self, in, p, false))
        return STEP_REFUSED;
      if (p + 1 == in->end && !in->last)
        return STEP_WAIT;
      if (decoder_ending (self->decoder).partial == 3)
        continue;
      enum step step = end_data (self, in, p, TAIL);
      piece_skip (in, self->stage.stream, p + 1);
      return step;
    }

  if (stop < in->end)
    return end_data (self, in, stop, IGNORED);
  if (in->last)
    return end_data (self, in, stop, TAIL);
  return wait_if (feed_data (self, in, stop, false));
}

static enum step
take_tail (struct token_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  bool const holds_list = self->envelope->holds_list;
  piece_skip (in, stream,
              self->state != IGNORED ? skip_spaces (in->next, in->end)
              : holds_list ? skip_while (in->next, in->end, c_isgraph)
                           : find_byte (in->next, in->end, '\n'));
  if (in->next == in->end)
    return STEP_WAIT;
  if (self->state == IGNORED)
    self->state = TAIL;
  else if (self->envelope->terminator
           && *in->next == self->envelope->terminator)
    self->state = IGNORED;
  else if (holds_list && *in->next == '=') /* Padding that has been wrapped. */
    piece_skip (in, stream, in->next + 1);
  else if (holds_list)
    self->state = PREFIX;
  else
    return step_refuse (stream, FAULT_TRAILING_TEXT, self->envelope->noun);
  return STEP_DONE;
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct token_reader *self = (struct token_reader *) stage;
  switch (self->state)
    {
    case PREFIX:
      return take_prefix (self, in);
    case DATA:
      return take_data (self, in);
    default:
      return take_tail (self, in);
    }
}

static bool
finish (struct stage *stage)
{
  struct token_reader *self = (struct token_reader *) stage;
  if (may_be_empty_record (self))
    return true;
  self->state = PREFIX;
  return payloads_finish (self->reading.payloads, noun);
}

struct stage *
token_reader_new (struct stream *stream, struct reading const *reading)
{
  struct token_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  struct sink *out = payloads_sink (reading->payloads);
  struct envelope const *envelope = reading->envelope;
  self->envelope = envelope;
  self->reading = *reading;
  self->label = stream_buffer (stream);
  if (!envelope->filter_new)
    {
      self->filtered_decoder = self->decoder
          = payload_decoder_new (stream, reading, BASE64, 0, out);
      return &self->stage;
    }

  /* The filter would find fault with what is left of invalid data, and hide
     the cause.  So this decoder refuses such data at once.  */
  struct chain *chain = chain_new (
      stream, envelope->filter_new (stream, envelope, self->label, out));
  struct format format = reading->format;
  format.width = envelope->width;
  self->decoder = chain->first
      = decoder_new (stream, &format, reading->mode, &chain->sink);
  self->filtered_decoder = &chain->stage;
  return &self->stage;
}
