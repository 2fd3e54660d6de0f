/* Find the data URIs inside HTML, CSS, Markdown, JSON and the like.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/page.h"

#include "codec/symbols/rules.h"
#include "envelope/payload/choice.h"
#include "envelope/uri/data-uri.h"
#include "envelope/uri/page-end.h"
#include "minmax.h"
#include "stream/line.h"
#include "unistr.h"
#include "envelope/search.h"

static char const noun[] = "data URI";

struct page_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct search *search;
  struct stage *base64_decoder;
  struct stage *percent_decoder; /* Null if such URIs are passed over.  */
  bool passed_over;
  bool strict;
  struct rules rules;
  struct buffer *label;
  struct piece in;

  /* The current URI.  It becomes a payload at its first character of data,
     since templates and scripts have URIs without any.  */
  bool in_uri;
  struct page_uri uri;
  bool warned;
  struct stage *target;

  uint8_t values[LINE_HEAD + KERNEL_SLACK]; /* Of no use.  */
};

static enum step
take_text (struct page_reader *self)
{
  struct piece *in = &self->in;
  struct uri_start const *start = &self->search->uri;
  if (search_next (self->search, in, in->end, START_URI) == STEP_WAIT)
    return STEP_WAIT;

  data_uri_read_header (start->header, self->label);
  self->uri = start->uri;
  self->in_uri = true;
  self->warned = false;
  self->target = NULL;
  search_pass (self->search, (struct span){ in->next, start->data });
  piece_skip (in, self->stage.stream, start->data);
  return STEP_DONE;
}

static enum step
begin_payload (struct page_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct stage *decoder
      = self->uri.base64 ? self->base64_decoder : self->percent_decoder;
  if (!decoder)
    {
      if (!self->passed_over)
        stream_warn (stream, stream_fault (stream, FAULT_URI_PASSED_OVER));
      self->passed_over = true;
      self->in_uri = false;
      return STEP_DONE;
    }
  enum verdict verdict
      = payload_begin (self->payloads,
                       (struct payload){ .label = buffer_span (self->label),
                                         .name = span_of (""),
                                         .rank = RANK_ATTACHMENT },
                       noun);
  self->uri.begun = true;
  self->target = verdict == PAYLOAD_DECODE ? decoder : NULL;
  return verdict != PAYLOAD_REFUSED;
}

/* Hand on CHARACTER, if it is one, for the text up to STOP.  */
static bool
feed_character (struct page_reader *self, int32_t character, char const *stop,
                bool last)
{
  struct stream *stream = self->stage.stream;
  struct place const place = stream->place;
  uint8_t bytes[4] = { (uint8_t) character };
  int const size = character < 0 ? 0
                   : character >= STRAY_BYTE
                       ? 1
                       : u8_uctomb (bytes, character, sizeof bytes);
  if (self->target
      && !stage_feed (self->target, (char *) bytes, MAX (size, 0), last))
    return false;
  stream->place = place;
  piece_skip (&self->in, stream, stop);
  return true;
}

static char const *
skip_symbols (struct page_reader *self, char const *p)
{
  for (idx_t run = LINE_HEAD; run == LINE_HEAD; p += run)
    run = self->stage.stream->kernel->translate (
        &self->rules.lookup, (uint8_t const *) p,
        MIN (self->in.end - p, LINE_HEAD), self->values);
  return p;
}

/* Return the end of the data that comes next and needs no judging.  */
static char const *
find_plain_end (struct page_reader *self)
{
  char const *const end = self->in.end;
  if (!self->uri.base64)
    return skip_while (self->in.next, end, is_plain_in_page);

  /* The decoder itself gets through wrapped lines fastest.  */
  char const *p = skip_symbols (self, self->in.next);
  for (char const *line;
       !self->strict && (line = page_uri_skip_wrap (&self->uri, p, end)) > p;)
    {
      char const *stop = skip_symbols (self, line);
      if (stop - line <= WORD_MAX || !eol_at (stop, end, true))
        break;
      p = stop;
    }
  return p;
}

static enum step
take_data (struct page_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct piece *in = &self->in;
  if (self->uri.begun
      && !piece_feed (in, stream, find_plain_end (self), self->target, false))
    return STEP_REFUSED;

  bool starved = false;
  struct cursor cursor = cursor_at (in, in->next, &starved);
  struct page_uri uri = self->uri;
  struct uri_step const step = page_uri_step (&uri, &cursor);
  if (starved)
    return STEP_WAIT;
  self->uri = uri;
  if (!uri.begun && step.move == URI_DATA && !begin_payload (self))
    return STEP_REFUSED;

  struct fault fault = stream_fault (
      stream, self->uri.begun || step.fault == FAULT_URI_MAY_GO_ON
                  ? step.fault
                  : FAULT_NONE);
  fault.character = step.character;
  fault.subject = encodings[BASE64].name;
  fault.payload = self->uri.begun ? self->payloads->count : 0;
  if (fault.kind && step.move == URI_DAMAGE)
    stream_damage (stream, fault);
  else if (fault.kind && !self->warned)
    stream_warn (stream, fault);
  self->warned |= fault.kind != FAULT_NONE;

  /* What ends a URI may open the next.  */
  bool const ends = step.move == URI_END || step.move == URI_DAMAGE;
  self->in_uri &= !ends;
  return feed_character (self,
                         step.move == URI_DAMAGE || step.move == URI_SKIP
                             ? NO_CHARACTER
                             : step.character,
                         self->in_uri ? cursor.next : in->next, ends)
         && (!ends || !self->uri.begun || payload_end (self->payloads));
}

static enum step
take_uri (struct page_reader *self)
{
  char const *start = self->in.next;
  enum step step = STEP_DONE;
  while (step == STEP_DONE && self->in_uri)
    step = take_data (self);
  search_pass (self->search, (struct span){ start, self->in.next });
  return step;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct page_reader *self = (struct page_reader *) stage;
  self->in = (struct piece){ text, end, last };
  enum step step = STEP_DONE;
  while (step == STEP_DONE)
    step = self->in_uri ? take_uri (self) : take_text (self);
  if (last)
    search_restart (self->search);
  return step == STEP_REFUSED
                 || (last && self->percent_decoder
                     && !payloads_finish (self->payloads, noun))
             ? REFUSED
             : self->in.next - text;
}

struct stage *
page_reader_new (struct stream *stream, struct reading const *reading)
{
  struct page_reader *self = stage_new (stream, sizeof *self, scan);
  struct payloads *payloads = self->payloads = reading->payloads;
  self->search = reading->search;
  self->strict = reading->mode & MODE_STRICT;
  self->label = stream_buffer (stream);
  /* To data-uri, being forgiving finds the URIs, and excuses no damage.  */
  if (reading->envelope->id == ENVELOPE_DATA_URI)
    payloads->forgiving = false;
  else
    self->percent_decoder = percent_decoder_new (stream, payloads->sink);
  self->base64_decoder = payload_decoder_new (
      stream, reading, BASE64,
      ALLOW_SPARE_BITS | ALLOW_BAD_PADDING
          | (payloads_outlast_damage (payloads) ? MODE_SALVAGE : 0),
      payloads->sink);
  rules_init (&self->rules, &(struct format){ .encoding = &encodings[BASE64] },
              0);
  lookup_prepare (&self->rules.lookup, stream->kernel);
  return &self->stage;
}
