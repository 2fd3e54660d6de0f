/* Find the data URIs inside HTML, CSS, Markdown, JSON and the like.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/envelope.h"

#include <stddef.h>
#include <stdint.h>

#include "codec/symbols/rules.h"
#include "envelope/search.h"
#include "envelope/uri/end/base64.h"
#include "envelope/uri/end/percent.h"
#include "envelope/uri/uri-payload.h"
#include "minmax.h"
#include "stream/line.h"
#include "unistr.h"

struct page_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct search *search;
  struct uri_payload payload;
  bool strict;
  struct rules rules;

  /* The current URI.  It becomes a payload at its first character of data,
     since templates and scripts have URIs without any.  */
  bool in_uri;
  struct page_uri uri;
  bool has_blank; /* Its base64 has had a blank.  */
  struct stage *target;

  uint8_t values[LINE_HEAD + KERNEL_SLACK]; /* Scratch for skip_symbols.  */
};

static enum step
take_text (struct page_reader *self, struct piece *in)
{
  struct uri_start const *start = &self->search->uri;
  if (search_next (self->search, in, in->end, START_URI) == STEP_WAIT)
    return STEP_WAIT;

  data_uri_read_header (start->header, self->payload.type);
  bool starved = false;
  self->uri = start->uri;
  if (!self->uri.base64)
    self->uri.base64 = uri_payload_is_unmarked_base64 (
        &self->payload, cursor_at (in, start->data, &starved));
  if (starved)
    return STEP_WAIT;

  self->in_uri = true;
  self->has_blank = false;
  self->target = NULL;
  search_note_text (self->search, (struct span){ in->next, start->data });
  piece_skip (in, self->stage.stream, start->data);
  return STEP_DONE;
}

/* Begin a payload for the current URI.  Return false on a fault.  */
static bool
begin_payload (struct page_reader *self)
{
  struct uri_payload *payload = &self->payload;
  if (!uri_payload_begin (payload, self->search->uri.codecs))
    return false;
  self->uri.begun = true;
  /* Percent-encoded data is decoded even if it is not wanted, because where an
     SVG outside quotes ends depends on its content.  */
  self->target = self->uri.base64
                     ? payload_target (self->payloads, payload->base64_decoder)
                     : payload->percent_decoder;
  return true;
}

/* Skip the text of IN up to STOP, and give the decoder CHARACTER in its stead,
   unless that is NO_CHARACTER.  A stray byte is passed on as itself, and
   anything else as UTF-8.  */
static bool
feed_character (struct page_reader *self, struct piece *in, int32_t character,
                char const *stop, bool last)
{
  struct stream *stream = self->stage.stream;
  struct place place = stream->place;
  uint8_t bytes[UTF8_MAX] = { (uint8_t) character };
  int const size = character < 0 ? 0
                   : character >= STRAY_BYTE
                       ? 1
                       : u8_uctomb (bytes, character, sizeof bytes);
  if (self->target
      && !stage_feed_at (self->target, &place, (char *) bytes, MAX (size, 0),
                         last))
    return false;
  piece_skip (in, stream, stop);
  return true;
}

/* Return the end of the run of base64 symbols at P.  The kernel is used only
   for its speed: the values that it stores are ignored.  */
static char const *
skip_symbols (struct page_reader *self, struct piece *in, char const *p)
{
  for (idx_t run = LINE_HEAD; run == LINE_HEAD; p += run)
    run = self->stage.stream->kernel->translate (
        &self->rules.lookup, (uint8_t const *) p, MIN (in->end - p, LINE_HEAD),
        self->values);
  return p;
}

/* Return the end of the text that comes next and is certainly data, so that
   it need not be judged step by step.  */
static char const *
find_plain_end (struct page_reader *self, struct piece *in)
{
  char const *const end = in->end;
  if (!self->uri.base64)
    return page_uri_skip_plain (&self->uri, in->next, end);

  /* Include whole wrapped lines with their line ends, since the decoder is
     fastest if it gets many at once.  */
  char const *p = skip_symbols (self, in, in->next);
  for (char const *line;
       !self->strict && (line = page_uri_skip_wrap (&self->uri, p, end)) > p;)
    {
      char const *stop = skip_symbols (self, in, line);
      if (stop - line <= PROSE_WORD_MAX || !eol_at (stop, end, true))
        break;
      p = stop;
    }
  return p;
}

/* Return the fault of STEP, which is at the stream's place.  */
static struct fault
fault_of_step (struct page_reader const *self, struct uri_step step)
{
  return (struct fault){ .kind = step.fault,
                         .place = self->stage.stream->place,
                         .character = step.character,
                         .subject = encodings[BASE64].name };
}

/* End the current URI as STEP says.  The character that ends it is left in IN,
   since it may also open the next URI.  */
static enum step
end_uri (struct page_reader *self, struct piece *in, struct uri_step step)
{
  struct stream *stream = self->stage.stream;
  self->in_uri = false;
  if (!self->uri.begun)
    {
      /* Without data this is usually a template or a pattern, but those do not
         start with a character reference.  */
      if (step.fault == FAULT_URI_MAY_GO_ON
          || (step.fault == FAULT_URI_ESCAPE && step.character == '&'))
        payloads_pass_over (self->payloads, fault_of_step (self, step));
      return STEP_DONE;
    }

  bool const damaged = step.move == URI_DAMAGE;
  if (damaged)
    stream_damage (stream, fault_of_step (self, step));
  else if (step.fault)
    uri_payload_doubt (&self->payload, fault_of_step (self, step));

  /* A final '=' goes to either decoder, and a '#' only to that for percent.  A
     character that is to blame goes to neither, unless it is padding.  */
  int32_t const final = !damaged || step.fault == FAULT_URI_PADDING
                            ? step.character
                            : NO_CHARACTER;
  bool const is_fed = final == '=' || !self->uri.base64;
  return done_if (
      feed_character (self, in, is_fed ? final : NO_CHARACTER, in->next, true)
      && uri_payload_end (&self->payload, stream->place, final));
}

/* Note in URI how far its data has got as an SVG.  */
static void
follow_svg (struct page_reader *self, struct page_uri *uri)
{
  struct svg const *svg = &self->payload.ending->file.svg;
  payload_show_observer (self->payloads);
  uri->in_svg = svg_takes_blank (*svg);
  uri->past_svg = svg_is_known (svg) && !uri->in_svg;
}

/* Base64 has a blank.  If its file is already complete at the first one, the
   rest is probably prose after a missing quote.  */
static void
note_blank (struct page_reader *self)
{
  if (self->has_blank)
    return;
  self->has_blank = true;
  payload_show_observer (self->payloads);
  if (ending_extent (self->payload.ending) == EXTENT_EXACT)
    uri_payload_doubt (&self->payload,
                       fault_at (FAULT_URI_WORDS, self->stage.stream->place));
}

static enum step
take_data (struct page_reader *self, struct piece *in)
{
  char const *plain_end
      = self->uri.begun ? find_plain_end (self, in) : in->next;
  if (plain_end > in->next
      && !piece_feed (in, self->stage.stream, plain_end, self->target, false))
    return STEP_REFUSED;

  if (!piece_is_empty (in) && page_uri_needs_language (&self->uri, *in->next))
    context_find_language (self->search->context, &self->uri);

  /* Work on a copy, since the step is repeated if it needs more input.  */
  struct page_uri uri = self->uri;
  if (uri.begun && !uri.base64 && !page_uri_is_quoted (&uri))
    follow_svg (self, &uri);
  bool starved = false;
  struct cursor cursor = cursor_at (in, in->next, &starved);
  struct uri_step const step = uri.base64 ? step_in_base64 (&uri, &cursor)
                                          : step_in_percent (&uri, &cursor);
  if (starved)
    return STEP_WAIT;
  self->uri = uri;
  if (step.character == '\n')
    self->uri.wrapped = true;

  if (step.move == URI_END || step.move == URI_DAMAGE)
    return end_uri (self, in, step);
  if (!uri.begun && step.move == URI_DATA && !begin_payload (self))
    return STEP_REFUSED;
  if (step.fault && self->uri.begun)
    uri_payload_doubt (&self->payload, fault_of_step (self, step));
  if (uri.base64 && uri.begun && c_isblank (step.character))
    note_blank (self);

  /* The decoder judges the white space in base64.  But --strict would refuse
     a line end or an indent, which belongs to the page.  */
  bool const is_fed = step.move == URI_DATA
                      || (uri.base64 && !(self->strict && self->uri.wrapped));
  return done_if (feed_character (
      self, in, is_fed ? step.character : NO_CHARACTER, cursor.next, false));
}

static enum step
take_uri (struct page_reader *self, struct piece *in)
{
  char const *start = in->next;
  enum step step = STEP_DONE;
  while (step == STEP_DONE && self->in_uri)
    step = take_data (self, in);
  search_note_text (self->search, (struct span){ start, in->next });
  if (!self->in_uri)
    context_note_uri (self->search->context);
  return step;
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct page_reader *self = (struct page_reader *) stage;
  return self->in_uri ? take_uri (self, in) : take_text (self, in);
}

static bool
finish (struct stage *stage)
{
  struct page_reader *self = (struct page_reader *) stage;
  search_restart (self->search);
  return payloads_finish (self->payloads, URI_NOUN);
}

struct stage *
page_reader_new (struct stream *stream, struct reading const *reading)
{
  struct page_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->payloads = reading->payloads;
  self->search = reading->search;
  self->strict = reading->mode & MODE_STRICT;
  uri_payload_init (&self->payload, stream, reading, 0);
  rules_init (&self->rules, &(struct format){ .encoding = &encodings[BASE64] },
              0);
  lookup_prepare (&self->rules.lookup, stream->kernel);
  return &self->stage;
}
