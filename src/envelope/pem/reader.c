/* Read PEM (RFC 7468 and RFC 1421), OpenPGP armour and SSH keys (RFC 4716).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include "codec/symbols/character.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"
#include "stream/line.h"

static char const noun[] = "PEM block";
static char const signature[] = PEM_BEGIN "PGP SIGNATURE" PEM_DASHES;

enum state
{
  OUTSIDE,
  SIGNED_TEXT, /* Of a clear-signed message, up to its signature.  */
  AFTER_BEGIN, /* On the same line.  */
  HEADERS,
  DATA,
  AFTER_CHECKSUM
};

struct pem_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct search *search;
  struct stage *decoder;
  bool finds_embedded;
  enum state state;
  bool mid_line; /* In DATA, blanks do not count.  */

  /* The current block.  */
  struct buffer *label;
  bool ssh;
  bool embedded;        /* Its BEGIN shares a line with other text.  */
  int64_t indent;       /* Of its BEGIN, or of a header that may go on.  */
  struct stage *target; /* The decoder, or null if the block is not wanted.  */
};

/* Values of 'indent' among headers.  */
enum
{
  NO_HEADER = LINE_HEAD,
  CONTINUED = -1
};

/* Like piece_peek_line, but without the blanks around the text.  In an
   embedded block, JSON's escapes end lines too.  */
static bool
peek_line (struct pem_reader const *self, struct piece const *in,
           struct line *line)
{
  bool arrived = piece_peek_line (in, line);
  struct span const text = line->text;
  char const *escape
      = self->embedded ? find_word (text.start, text.end, "\\n") : text.end;
  if (escape < text.end)
    {
      bool cr = escape - text.start >= 2 && memcmp (escape - 2, "\\r", 2) == 0;
      *line = (struct line){ { text.start, cr ? escape - 2 : escape },
                             escape + 2,
                             true };
    }
  line->text = span_trim (line->text);
  return arrived || escape < text.end;
}

/* Skip to STOP, which is not the start of a line.  */
static enum step
skip_part (struct pem_reader *self, struct piece *in, char const *stop)
{
  piece_skip (in, self->stage.stream, stop);
  self->mid_line = true;
  return STEP_DONE;
}

/* Skip MARKER, after which the search may go on.  */
static enum step
skip_marker (struct pem_reader *self, struct piece *in, struct marker marker)
{
  search_pass (self->search, (struct span){ in->next, marker.end });
  return skip_part (self, in, marker.end);
}

static enum step
skip_line (struct pem_reader *self, struct piece *in, struct line line)
{
  skip_part (self, in, line.next);
  self->mid_line = !line.ended;
  return STEP_DONE;
}

static enum step
refuse (struct pem_reader *self, enum fault_kind kind)
{
  return step_refuse (self->stage.stream, kind, NULL);
}

static bool
holds_der (struct marker marker)
{
  struct span const label = marker.label;
  return !marker.ssh && !span_starts (label, PGP_LABEL)
         && find_word (label.start, label.end, "SSH") == label.end;
}

static enum step
begin_block (struct pem_reader *self, struct piece *in, struct marker marker)
{
  /* This heads plain text, and has no END.  */
  if (span_equal (marker.label, span_of ("PGP SIGNED MESSAGE")))
    {
      self->state = SIGNED_TEXT;
      return skip_marker (self, in, marker);
    }

  buffer_assign (self->label, marker.label);
  struct payload payload = payload_labelled (buffer_span (self->label));
  payload.extension = holds_der (marker) ? "der" : NULL;
  if (!payload_begin (self->payloads, payload, noun))
    return STEP_REFUSED;
  self->target = payload_target (self->payloads, self->decoder);
  self->ssh = marker.ssh;
  self->state = AFTER_BEGIN;
  self->indent = NO_HEADER;
  return skip_part (self, in, marker.end);
}

/* LINE is the rest of one, from what may be a marker on.  */
static enum step
take_outside (struct pem_reader *self, struct piece *in, struct line line)
{
  struct span const text = line.text;
  bool const first = !self->search->mid_line;
  struct marker marker;
  bool const found
      = pem_read_marker (text, &marker)
        && (first || !marker.ssh || self->search->kinds & START_PEM_BLOCK);
  bool const alone = found && first && marker.end == text.end;
  if (alone && !marker.begins)
    return refuse (self, FAULT_PEM_NO_BEGIN);

  /* A BEGIN that a quote closes is only being mentioned.  */
  if (found && marker.begins
      && (alone
          || (self->finds_embedded
              && (marker.end == text.end || !is_quote (*marker.end)))))
    {
      self->embedded = !alone;
      self->indent = self->search->indent;
      return begin_block (self, in, marker);
    }

  if (first && span_starts (text, PEM_BEGIN))
    {
      if (!self->finds_embedded
          && find_word (text.start, text.end, PEM_END) < text.end)
        return refuse (self, FAULT_PEM_ONE_LINE);
      if (line.next == in->end && in->last && !line.ended
          && span_size (text) < MAIL_LINE_MAX)
        return refuse (self, FAULT_PEM_NO_END);
    }
  search_pass_over (self->search, in);
  return STEP_DONE;
}

/* The signer's text may hold anything, but a line that starts with a dash is
   escaped.  */
static enum step
take_signed_text (struct pem_reader *self, struct piece *in, struct line line)
{
  struct search *search = self->search;
  if (span_starts (line.text, signature)
      && (self->embedded
          || (!search->mid_line && search->indent == self->indent)))
    {
      self->state = OUTSIDE;
      self->embedded = false;
    }
  else
    search_go_on (search, in);
  return STEP_DONE;
}

/* Where blanks stand for line ends, nothing tells where a header would end. */
static enum step
take_after_begin (struct pem_reader *self, struct piece *in, struct line line)
{
  self->state = span_size (line.text) ? DATA : HEADERS;
  return self->state == DATA ? STEP_DONE : skip_line (self, in, line);
}

static enum step
take_header (struct pem_reader *self, struct piece *in, struct line line)
{
  struct span const text = line.text;
  idx_t const indent = text.start - in->next;
  if (self->mid_line)
    return skip_line (self, in, line);

  bool const goes_on = indent > self->indent;
  if (span_size (text) > 0 && !goes_on
      && !(self->ssh ? find_byte (text.start, text.end, ':') < text.end
                     : pem_is_header (text)))
    {
      self->state = DATA;
      return STEP_DONE;
    }
  if (span_size (text) == 0)
    self->indent = NO_HEADER;
  else if (self->ssh)
    self->indent = text.end[-1] == '\\' ? CONTINUED : NO_HEADER;
  else if (!goes_on)
    self->indent = indent;
  return skip_line (self, in, line);
}

/* Take a line that must start with the END of the block.  */
static enum step
take_end (struct pem_reader *self, struct piece *in, struct line line)
{
  struct marker marker;
  if (!pem_read_marker (line.text, &marker) || marker.begins
      || (marker.end < line.text.end && !self->finds_embedded))
    return refuse (self, FAULT_PEM_NO_END);
  if (self->target && !stage_feed (self->target, "", 0, true))
    return STEP_REFUSED;
  if (!span_equal (marker.label, buffer_span (self->label)))
    return refuse (self, FAULT_PEM_OTHER_END);
  if (!payload_end (self->payloads))
    return STEP_REFUSED;
  self->state = OUTSIDE;
  self->embedded = false;
  return skip_marker (self, in, marker);
}

/* Is P at the start of its line, but for blanks?  */
static bool
starts_line (struct pem_reader const *self, struct piece const *in,
             char const *p)
{
  while (p > in->next && c_isblank (p[-1]))
    p--;
  return p == in->next ? !self->mid_line : p[-1] == '\n' || p[-1] == '\r';
}

static bool
feed_data (struct pem_reader *self, struct piece *in, char const *stop)
{
  /* A quote ends the string that the block is in.  What joins strings in
     source code, such as '+', would be taken for data.  */
  char const *quote = stop;
  if (self->embedded)
    quote = find_byte (in->next, find_byte (in->next, stop, '"'), '\'');
  self->mid_line = !starts_line (self, in, stop);
  return piece_feed (in, self->stage.stream, quote, self->target, false)
         && (quote == stop
             || stream_refuse (self->stage.stream, FAULT_PEM_NO_END, NULL));
}

/* Hand on the data in one piece, up to what may be something else.  That
   starts with '-' or '=', which are rare in base64.  */
static enum step
take_data (struct pem_reader *self, struct piece *in)
{
  char const *end = in->end;
  char const *dash = find_byte (in->next, end, '-');
  bool const pgp = span_starts (buffer_span (self->label), PGP_LABEL);
  for (char const *p = in->next; (p = find_byte (p, dash, '=')) < end; p++)
    {
      if (p == dash)
        dash = find_byte (p + 1, end, '-');
      bool const first = starts_line (self, in, p);
      if (!first
          && !(self->finds_embedded && (*p == '=' ? pgp : dash == p + 1)))
        continue;

      struct line line;
      if (!feed_data (self, in, p))
        return STEP_REFUSED;
      if (!peek_line (self, in, &line))
        return STEP_WAIT;
      struct marker marker;
      if (pem_read_marker (line.text, &marker)
          || (first && span_starts (line.text, PEM_DASHES)))
        return take_end (self, in, line);
      if (pem_starts_checksum (line.text)
          && (span_size (line.text) == PEM_CHECKSUM_SIZE
              || (pgp && self->finds_embedded)))
        {
          self->state = AFTER_CHECKSUM;
          return skip_part (self, in, p + PEM_CHECKSUM_SIZE);
        }
    }
  return done_if (feed_data (self, in, end));
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct pem_reader *self = (struct pem_reader *) stage;
  if (piece_is_empty (in))
    return STEP_WAIT;
  struct line line;
  if (self->state == DATA)
    return take_data (self, in);
  if ((self->state == OUTSIDE || self->state == SIGNED_TEXT)
      && search_next (self->search, in, in->end,
                      START_PEM_MARKER
                          | (self->finds_embedded ? START_PEM_BLOCK : 0))
             == STEP_WAIT)
    return STEP_WAIT;
  if (!peek_line (self, in, &line))
    return STEP_WAIT;
  switch (self->state)
    {
    case OUTSIDE:
      return take_outside (self, in, line);
    case SIGNED_TEXT:
      return take_signed_text (self, in, line);
    case AFTER_BEGIN:
      return take_after_begin (self, in, line);
    case HEADERS:
      return take_header (self, in, line);
    default:
      return span_size (line.text) ? take_end (self, in, line)
                                   : skip_line (self, in, line);
    }
}

static bool
finish (struct stage *stage)
{
  struct pem_reader *self = (struct pem_reader *) stage;
  return self->state == OUTSIDE
             ? payloads_finish (self->payloads, noun)
             : stream_refuse (stage->stream, FAULT_PEM_NO_END, NULL);
}

struct stage *
pem_reader_new (struct stream *stream, struct reading const *reading)
{
  struct pem_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->payloads = reading->payloads;
  self->search = reading->search;
  /* Otherwise the refusal of an input with no other block tells of these.  */
  if (choice_excuses_absence (&reading->payloads->choice))
    self->search->watched |= START_PEM_BLOCK | START_PEM_STRINGS;

  self->finds_embedded = reading->finds_embedded;
  self->decoder = payload_decoder_new (stream, reading, BASE64, 0,
                                       reading->payloads->sink);
  self->label = stream_buffer (stream);
  return &self->stage;
}
