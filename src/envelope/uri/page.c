/* Find the data URIs inside HTML, CSS, Markdown, JSON and the like.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/envelope.h"

#include <stddef.h>
#include <stdint.h>

#include "codec/symbols/rules.h"
#include "envelope/formats/check.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"
#include "envelope/uri/data-uri.h"
#include "envelope/uri/page-end.h"
#include "minmax.h"
#include "stream/line.h"
#include "unistr.h"

static char const noun[] = "data URI";

struct page_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct search *search;
  struct stage *base64_decoder;
  struct stage *percent_decoder;
  bool strict;
  struct rules rules;
  struct buffer *label;

  /* The current URI.  It becomes a payload at its first character of data,
     since templates and scripts have URIs without any.  */
  bool in_uri;
  struct page_uri uri;
  bool warned;
  struct stage *target;
  struct check *check;
  struct sink unwanted; /* Drops what is decoded only to find its end.  */

  uint8_t values[LINE_HEAD + KERNEL_SLACK]; /* Scratch for skip_symbols.  */
};

/* Is the data at CURSOR an image or a font in base64, although the URI lacks
   ";base64"?  draw.io leaves that out, since a ';' would end one of its style
   settings.  */
static bool
is_unmarked_base64 (struct page_reader const *self, struct cursor cursor)
{
  struct span const type = buffer_span (self->label);
  if (!span_starts (type, "image/") && !span_starts (type, "font/"))
    return false;

  char symbols[SIGNATURE_SYMBOLS];
  int count = 0;
  for (int32_t c; count < SIGNATURE_SYMBOLS
                  && is_symbol_in_page (c = cursor_take (&cursor).code);)
    symbols[count++] = (char) c;
  return file_format_of_base64 ((struct span){ symbols, symbols + count });
}

static enum step
take_text (struct page_reader *self, struct piece *in)
{
  struct uri_start const *start = &self->search->uri;
  if (search_next (self->search, in, in->end, START_URI) == STEP_WAIT)
    return STEP_WAIT;

  data_uri_read_header (start->header, self->label);
  bool starved = false;
  self->uri = start->uri;
  if (!self->uri.base64)
    self->uri.base64
        = is_unmarked_base64 (self, cursor_at (in, start->data, &starved));
  if (starved)
    return STEP_WAIT;

  if (start->codecs == CODECS_TOO_LONG)
    stream_warn (self->stage.stream,
                 fault_at (FAULT_URI_CODECS, self->stage.stream->place));
  self->in_uri = true;
  self->warned = false;
  self->target = NULL;
  search_note_text (self->search, (struct span){ in->next, start->data });
  piece_skip (in, self->stage.stream, start->data);
  return STEP_DONE;
}

/* Begin a payload for the current URI.  Return false on a fault.  */
static bool
begin_payload (struct page_reader *self)
{
  struct stage *decoder
      = self->uri.base64 ? self->base64_decoder : self->percent_decoder;
  struct payloads *payloads = self->payloads;
  if (!payload_begin (payloads, payload_labelled (buffer_span (self->label)),
                      noun))
    return false;
  self->uri.begun = true;
  /* Percent-encoded data is decoded even if it is not wanted, because where an
     SVG outside quotes ends depends on its content.  */
  bool const decoded = payload_is_decoded (payloads);
  if (decoded || !self->uri.base64)
    self->target = check_begin (self->check, decoder,
                                decoded ? payloads->sink : &self->unwanted);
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
   page_uri_step need not look at it.  */
static char const *
find_plain_end (struct page_reader *self, struct piece *in)
{
  char const *const end = in->end;
  if (!self->uri.base64)
    return skip_while (in->next, end, is_plain_in_page);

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

/* Return a fault of this KIND in the current URI.  */
static struct fault
fault_in_uri (struct page_reader const *self, enum fault_kind kind,
              int32_t character)
{
  struct fault fault = fault_at (kind, self->stage.stream->place);
  fault.character = character;
  fault.subject = encodings[BASE64].name;
  fault.payload = self->uri.begun ? self->payloads->count : 0;
  return fault;
}

/* Give FAULT, if it is one, as a warning, unless this URI has had one.  */
static void
warn_once (struct page_reader *self, struct fault fault)
{
  if (fault.kind && !self->warned)
    stream_warn (self->stage.stream, fault);
  self->warned |= fault.kind != FAULT_NONE;
}

/* End the current URI as STEP says.  The character that ends it is left in IN,
   since it may also open the next URI.  */
static enum step
end_uri (struct page_reader *self, struct piece *in, struct uri_step step)
{
  struct stream *stream = self->stage.stream;
  struct fault fault = fault_in_uri (self, step.fault, step.character);
  bool const damaged = step.move == URI_DAMAGE;
  self->in_uri = false;
  if (!self->uri.begun)
    {
      if (step.fault == FAULT_URI_MAY_GO_ON)
        warn_once (self, fault);
      return STEP_DONE;
    }

  if (damaged)
    stream_damage (stream, fault);
  if (!feed_character (self, in, damaged ? NO_CHARACTER : step.character,
                       in->next, true))
    return STEP_REFUSED;

  /* Browsers refuse data after the padding, so warn of that whatever the
     format shows, if the payload is wanted.  The format may settle any other
     doubt.  */
  bool const decoded = payload_is_decoded (self->payloads);
  if (step.fault == FAULT_URI_PADDING)
    fault.kind = decoded ? step.fault : FAULT_NONE;
  else if (decoded && !stream->damage.kind)
    fault = check_uri_end (self->check,
                           step.character == '#' ? URI_ENDS_AT_FRAGMENT
                           : step.character == '=' && !step.fault
                               ? URI_ENDS_IN_PADDING
                               : URI_ENDS_PLAINLY,
                           fault);
  if (!damaged)
    warn_once (self, fault);
  return done_if (payload_end (self->payloads));
}

static enum step
take_data (struct page_reader *self, struct piece *in)
{
  char const *plain_end
      = self->uri.begun ? find_plain_end (self, in) : in->next;
  if (plain_end > in->next
      && !piece_feed (in, self->stage.stream, plain_end, self->target, false))
    return STEP_REFUSED;

  /* Work on a copy, since the step is repeated if it needs more input.  */
  struct page_uri uri = self->uri;
  if (uri.begun && !uri.base64 && !page_uri_is_quoted (&uri))
    {
      uri.in_svg = svg_takes_blank (self->check->svg);
      uri.past_svg = svg_is_known (&self->check->svg) && !uri.in_svg;
    }
  bool starved = false;
  struct cursor cursor = cursor_at (in, in->next, &starved);
  struct uri_step const step = page_uri_step (&uri, &cursor);
  if (starved)
    return STEP_WAIT;
  self->uri = uri;

  if (step.move == URI_END || step.move == URI_DAMAGE)
    return end_uri (self, in, step);
  if (!uri.begun && step.move == URI_DATA && !begin_payload (self))
    return STEP_REFUSED;
  if (step.fault && self->uri.begun)
    warn_once (self, fault_in_uri (self, step.fault, step.character));

  /* The decoder judges the white space in base64.  But --strict would refuse
     a line end or an indent, which belongs to the page.  */
  bool const is_fed = step.move == URI_DATA
                      || (uri.base64 && !(self->strict && uri.wrapped));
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
  return payloads_finish (self->payloads, noun);
}

struct stage *
page_reader_new (struct stream *stream, struct reading const *reading)
{
  struct page_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  struct payloads *payloads = self->payloads = reading->payloads;
  self->search = reading->search;
  self->strict = reading->mode & MODE_STRICT;
  self->label = stream_buffer (stream);
  self->check = check_new (stream);
  sink_init (&self->unwanted, stream, SINK_ROOM / 2, sink_drop);
  self->percent_decoder = percent_decoder_new (stream, &self->check->sink);
  self->base64_decoder
      = payload_decoder_new (stream, reading, BASE64,
                             MODE_CHECKED | ALLOW_SPACES, &self->check->sink);
  rules_init (&self->rules, &(struct format){ .encoding = &encodings[BASE64] },
              0);
  lookup_prepare (&self->rules.lookup, stream->kernel);
  return &self->stage;
}
