/* Read whichever kind of envelope the input turns out to be.

   The input is held back until the detector has told its kind, which takes at
   most HEADER_MAX bytes, and then goes to the reader for that kind.  If those
   bytes show no kind, the text is searched for its first payload, which
   chooses the reader.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/auto-reader.h"

#include <stddef.h>

#include "envelope/mail/headers/field.h"
#include "envelope/mail/storage/storage.h"
#include "recognise/envelope-kind.h"

struct auto_reader
{
  struct stage stage;
  struct reading reading;
  struct stage *readers[ENVELOPE_COUNT]; /* Made when first needed.  */

  struct detector detector;
  struct stage *reader; /* Null until the kind is known.  */

  /* The detector found no kind, so the text is being searched for one.  */
  bool searching;

  /* The detector saw only a mention of PEM's BEGIN marker, in a text that goes
     on.  So the search is for a PEM block as well as a data URI.  */
  bool mentions_pem;

  bool in_headers; /* Every line so far could be among a mail's headers.  */
  bool mid_header; /* The search has stopped inside such a line.  */
};

/* Hand the rest of the value to the reader for envelope ID.  Payloads that it
   does not read will get a warning if it skips them.  */
static enum step
choose (struct auto_reader *self, enum envelope_id id)
{
  struct envelope const *kind = self->reading.envelope = &envelopes[id];
  self->reading.search->watched = START_OF_PAYLOAD & ~kind->starts;
  if (!self->readers[id])
    self->readers[id]
        = chunk_checked_reader_new (self->stage.stream, &self->reading);
  self->reader = self->readers[id];
  return STEP_DONE;
}

/* Refuse the value as a whole.  A search has moved the stream's place, so then
   the start of the input is blamed.  */
static enum step
refuse (struct auto_reader *self, enum fault_kind kind)
{
  stream_refuse_at (self->stage.stream, kind, NULL,
                    self->searching ? (struct place){ 1, 1 }
                                    : self->stage.stream->place);
  return STEP_REFUSED;
}

/* Choose a reader from the start of IN, or begin a search.  */
static enum step
detect (struct auto_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  struct detector *detector = &self->detector;
  struct span const head
      = { in->next, within (in->next, in->end, HEADER_MAX) };
  bool const is_long = span_size (head) == HEADER_MAX;
  struct envelope const *kind
      = detector_judge (detector, head, in->last || is_long);
  if (!kind && !in->last && !is_long)
    return STEP_WAIT;

  /* Under --lines, a blank record is skipped.  Any other must be a kind of
     envelope that takes one line, which the table marks with a WIDTH of 0.  */
  if (self->reading.lines && !detector->seen_text && !is_long)
    {
      piece_skip (in, stream, in->end);
      return STEP_WAIT;
    }
  if (self->reading.lines && (!kind || kind->width))
    return refuse (self, FAULT_NO_ENVELOPE);

  self->mentions_pem = envelope_is (kind, ENVELOPE_PEM) && is_long
                       && detector_is_guessing (detector);
  if (kind && !self->mentions_pem)
    return choose (self, kind->id);
  if (!kind && !stream->utf16
      && find_byte (head.start, head.end, '\0') < head.end)
    return refuse (self, FAULT_NOT_TEXT);

  self->reading.search->watched = START_OF_PAYLOAD;
  self->searching = true;
  self->in_headers = !detector->past_headers;
  return STEP_DONE;
}

/* Search the text up to STOP for the first payload.  */
static enum step
search_text (struct auto_reader *self, struct piece *in, char const *stop)
{
  struct search *search = self->reading.search;
  int const pem = !self->mentions_pem             ? 0
                  : self->detector.finds_anywhere ? START_PEM_BLOCK
                                                  : START_PEM_LINE;
  if (search_next (search, in, stop, START_URI | pem) == STEP_WAIT)
    return STEP_WAIT;
  return choose (self,
                 search->kinds & START_URI ? ENVELOPE_PAGE : ENVELOPE_PEM);
}

/* Search the next line of a text whose headers went on past HEADER_MAX.  A
   long YAML file looks like that too, so the text is taken for mail only at a
   header such as "Received:", or "Subject:" with its capital letter.  */
static enum step
search_header (struct auto_reader *self, struct piece *in)
{
  struct span name;
  if (!self->mid_header && !c_isblank (*in->next))
    {
      int const size = field_read_name (in->next, in->end, in->last, &name);
      if (size == UNDECIDED)
        return STEP_WAIT;
      self->in_headers = size > 0;
      if (size > 0
          && (field_proves_mail (name)
              || (field_suggests_mail (name) && c_isupper (*name.start))))
        return choose (self, ENVELOPE_MIME);
    }

  char const *lf = find_byte (in->next, in->end, '\n');
  char const *stop = lf + (lf < in->end);
  enum step const step = search_text (self, in, stop);
  self->mid_header = lf == in->end || in->next < stop;
  return in->next < stop ? step : STEP_DONE;
}

static enum step
feed_reader (struct auto_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  if (piece_feed (in, stream, in->end, self->reader, in->last))
    return STEP_WAIT;
  /* If the text was read as a page only because no kind was found, report that
     it has no envelope, and not that a page has no payload.  */
  if (self->searching && !self->mentions_pem
      && stream->fault.kind == FAULT_NO_PAYLOAD)
    return refuse (self, FAULT_NO_ENVELOPE);
  return STEP_REFUSED;
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct auto_reader *self = (struct auto_reader *) stage;
  if (self->reader)
    return feed_reader (self, in);
  if (!self->searching)
    return detect (self, in);

  enum step const step = self->in_headers && !piece_is_empty (in)
                             ? search_header (self, in)
                             : search_text (self, in, in->end);
  if (step == STEP_WAIT && in->last)
    return choose (self, self->mentions_pem ? ENVELOPE_PEM : ENVELOPE_PAGE);
  return step;
}

static bool
finish (struct stage *stage)
{
  struct auto_reader *self = (struct auto_reader *) stage;
  self->reader = NULL;
  detector_init (&self->detector, stage->stream->kernel,
                 self->detector.finds_anywhere);
  return true;
}

struct stage *
auto_reader_new (struct stream *stream, struct reading const *reading)
{
  struct auto_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->reading = *reading;
  detector_init (&self->detector, stream->kernel, reading->finds_anywhere);
  return &self->stage;
}
