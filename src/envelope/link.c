/* Read the one-line envelopes: data URIs, credentials and links.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/link.h"

#include "codec/spelling.h"
#include "envelope/data-uri.h"
#include "envelope/payload.h"
#include "stream/chain.h"

enum
{
  /* A prefix lies within this many bytes.  */
  PREFIX_MAX = 256
};

static char const noun[] = "payload";

enum state
{
  PREFIX,
  URI_HEADER,
  DATA,
  IGNORED, /* From the envelope's stop character to the end of the line.  */
  TAIL     /* Only white space may follow.  */
};

struct link_reader
{
  struct stage stage;
  struct envelope const *envelope;
  struct reading reading;
  struct stage *decoder;
  struct stage *unwrapper; /* The decoder, and any filter after it.  */
  struct stage *percent_decoder;
  struct buffer *media_type;
  bool skips_quotes; /* Before the prefix.  */
  struct piece in;

  enum state state;
  struct stage *target; /* A decoder, or null if the payload is not wanted.  */
};

idx_t
link_prefix_size (struct envelope const *envelope, struct span text, bool last)
{
  struct span rest = { text.start, within (text.start, text.end, PREFIX_MAX) };
  if (!envelope_is (envelope, ENVELOPE_BASIC))
    return skip_word (&rest, envelope->prefix) ? rest.start - text.start : 0;

  if (skip_word (&rest, "Authorization:")
      || skip_word (&rest, "Proxy-Authorization:"))
    rest.start = skip_blanks (rest.start, rest.end);
  if (!skip_word (&rest, "Basic"))
    return 0;
  idx_t size = rest.start - text.start;
  if (rest.start == rest.end)
    return last && size < PREFIX_MAX ? size : 0;
  return c_isspace (*rest.start) ? size + c_isblank (*rest.start) : 0;
}

static enum step
begin_data (struct link_reader *self, struct stage *decoder)
{
  enum verdict verdict
      = payload_begin (self->reading.payloads,
                       (struct payload){ buffer_span (self->media_type),
                                         span_of (""), RANK_ATTACHMENT },
                       noun);
  self->target = verdict == PAYLOAD_DECODE ? decoder : NULL;
  self->state = DATA;
  return verdict != PAYLOAD_REFUSED;
}

static bool
is_space_or_quote (int byte)
{
  return c_isspace (byte) || is_quote ((char) byte);
}

static enum step
take_prefix (struct link_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct piece *in = &self->in;
  piece_skip (in, stream,
              skip_while (in->next, in->end,
                          self->skips_quotes ? is_space_or_quote : c_isspace));
  idx_t size = link_prefix_size (self->envelope,
                                 (struct span){ in->next, in->end }, in->last);
  if (size == 0)
    {
      if (!in->last && in->end - in->next < PREFIX_MAX
          && find_break (in->next, in->end) == in->end)
        return STEP_WAIT;
      return stream_refuse (stream, FAULT_PREFIX, self->envelope->prefix);
    }

  piece_skip (in, stream, in->next + size);
  if (!self->percent_decoder)
    return begin_data (self, self->unwrapper);
  self->state = URI_HEADER;
  return STEP_DONE;
}

static enum step
take_uri_header (struct link_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct piece *in = &self->in;
  char const *limit = within (in->next, in->end, HEADER_MAX + 1);
  char const *stop
      = find_byte (in->next, find_byte (in->next, limit, ','), '#');
  if (stop - in->next > HEADER_MAX)
    return stream_refuse (stream, FAULT_LONG_HEADER, NULL);
  if (stop == in->end && !in->last)
    return STEP_WAIT;

  struct span header = { in->next, stop };
  if (stop == in->end || *stop == '#')
    {
      piece_skip (in, stream, span_trim (header).end);
      return stream_refuse (stream, FAULT_URI_NO_COMMA, NULL);
    }
  piece_skip (in, stream, stop + 1);
  return begin_data (self, data_uri_read_header (header, self->media_type)
                               ? self->decoder
                               : self->percent_decoder);
}

/* Decode the data up to STOP, which is its end if LAST.  */
static bool
feed_data (struct link_reader *self, char const *stop, bool last)
{
  return piece_feed (&self->in, self->stage.stream, stop, self->target, last);
}

/* End the data at STOP, and go on to the state NEXT.  */
static enum step
end_data (struct link_reader *self, char const *stop, enum state next)
{
  self->state = next;
  return feed_data (self, stop, true) && payload_end (self->reading.payloads);
}

static enum step
take_data (struct link_reader *self)
{
  struct piece *in = &self->in;
  char const *stop = self->envelope->stop
                         ? find_byte (in->next, in->end, self->envelope->stop)
                         : in->end;

  /* A final '/' is data only if it completes a group.  */
  for (char const *p = in->next; self->envelope->stray_slash && self->target
                                 && (p = find_byte (p, stop, '/')) < stop;
       p++)
    {
      if (p + 1 < stop && !c_isspace (p[1]))
        continue;
      if (!feed_data (self, p, false))
        return STEP_REFUSED;
      if (p + 1 == in->end && !in->last)
        return STEP_WAIT;
      if (decoder_lacks_one_symbol (self->decoder))
        continue;
      enum step step = end_data (self, p, TAIL);
      piece_skip (in, self->stage.stream, p + 1);
      return step;
    }

  if (stop < in->end)
    return end_data (self, stop + (self->target == self->percent_decoder),
                     IGNORED);
  if (in->last)
    return end_data (self, stop, TAIL);
  return feed_data (self, stop, false) ? STEP_WAIT : STEP_REFUSED;
}

static enum step
take_tail (struct link_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct piece *in = &self->in;
  piece_skip (in, stream,
              self->state == IGNORED ? find_byte (in->next, in->end, '\n')
                                     : skip_spaces (in->next, in->end));
  if (in->next == in->end)
    return STEP_WAIT;
  if (self->state == IGNORED)
    self->state = TAIL;
  else if (self->envelope->stop && *in->next == self->envelope->stop)
    self->state = IGNORED;
  else
    return stream_refuse (stream, FAULT_TRAILING_TEXT, self->envelope->noun);
  return STEP_DONE;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct link_reader *self = (struct link_reader *) stage;
  if (self->reading.lines && self->state == PREFIX
      && skip_spaces (text, end) == end)
    {
      stream_advance (stage->stream, text, end - text);
      return end - text;
    }

  self->in = (struct piece){ text, end, last };
  enum step step;
  do
    step = self->state == PREFIX       ? take_prefix (self)
           : self->state == URI_HEADER ? take_uri_header (self)
           : self->state == DATA       ? take_data (self)
                                       : take_tail (self);
  while (step == STEP_DONE);

  if (step == STEP_REFUSED
      || (last && !payloads_finish (self->reading.payloads, noun)))
    return REFUSED;
  if (last)
    self->state = PREFIX;
  return self->in.next - text;
}

struct stage *
link_reader_new (struct stream *stream, struct envelope const *envelope,
                 struct reading const *reading)
{
  struct link_reader *self = stage_new (stream, sizeof *self, scan);
  struct sink *out = reading->payloads->sink;
  int tolerance = 0;
  self->envelope = envelope;
  self->reading = *reading;
  self->skips_quotes = reading->mode & ALLOW_PASTED
                       && !envelope_is (envelope, ENVELOPE_DATA_URI);
  self->media_type = stream_buffer (stream);
  if (envelope_is (envelope, ENVELOPE_DATA_URI))
    {
      self->percent_decoder = percent_decoder_new (stream, out);
      tolerance = ALLOW_SPACES | ALLOW_PERCENT | ALLOW_SPARE_BITS;
    }
  struct chain *chain
      = envelope->filter_new
            ? chain_new (stream, envelope->filter_new (stream, envelope, out))
            : NULL;
  self->decoder = payload_decoder_new (stream, envelope, reading, BASE64,
                                       tolerance, chain ? &chain->sink : out);
  if (chain)
    chain->first = self->decoder;
  self->unwrapper = chain ? &chain->stage : self->decoder;
  return &self->stage;
}
