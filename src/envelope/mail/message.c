/* Read a MIME message as a stream: find its parts and hand on their bodies.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/message.h"

#include "envelope/mail/field.h"
#include "envelope/mail/part.h"
#include "envelope/payload.h"

static char const noun[] = "attachment";

enum state
{
  HEADER_START, /* At the start of a line of headers.  */
  HEADER_REST,
  BODY_START, /* A delimiter needs no line end before it here.  */
  BODY        /* Of a leaf, or the text around the parts of a multipart.  */
};

/* A multipart that is open.  */
struct multipart
{
  int depth;
  bool digest;
  int boundary_size;
  char boundary[MAIL_LINE_MAX];
};

/* A line that is "--", a boundary, and "--" if it closes.  */
struct delimiter
{
  struct multipart const *multipart;
  bool closes;
};

struct mail_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct stage *decoders[TRANSFER_UNKNOWN];
  struct piece in;
  enum state state;

  /* The part being read.  */
  struct part part;
  struct place part_place;
  int depth; /* The multiparts and messages around it.  */
  bool is_message;
  bool in_digest;
  bool has_headers;
  struct buffer *header; /* Where the current header goes, if it is kept.  */
  struct place header_place;
  bool in_leaf;
  struct stage *target; /* A decoder, or null if the text is not wanted.  */

  int open;
  struct multipart multiparts[NESTING_MAX];
};

/* The decoder for a body that is not encoded.  */
struct copier
{
  struct stage stage;
  struct sink *out;
};

static idx_t
copy (struct stage *stage, char const *text, char const *end,
      MAYBE_UNUSED bool last)
{
  sink_write (((struct copier *) stage)->out, text, end - text);
  stream_advance (stage->stream, text, end - text);
  return end - text;
}

static enum step
refuse_part (struct mail_reader *self, enum fault_kind kind)
{
  return stream_refuse_at (self->stage.stream, kind, NULL, self->part_place);
}

/* If a delimiter stands at P, describe it and return its size with its line
   end.  Otherwise return 0 or UNDECIDED.  */
static idx_t
read_delimiter (struct mail_reader const *self, char const *p,
                struct delimiter *found)
{
  char const *limit = within (p, self->in.end, HEADER_MAX);
  if (self->open == 0 || *p != '-' || (limit - p > 1 && p[1] != '-'))
    return 0;
  char const *lf = find_byte (p, limit, '\n');
  if (lf - p == HEADER_MAX)
    return 0;
  if (lf == limit && !self->in.last)
    return UNDECIDED;

  struct span line = span_trim ((struct span){ p, lf });
  for (int i = self->open - 1; i >= 0; i--)
    {
      struct multipart const *multipart = &self->multiparts[i];
      idx_t extra = span_size (line) - 2 - multipart->boundary_size;
      if ((extra == 0 || (extra == 2 && memcmp (line.end - 2, "--", 2) == 0))
          && memcmp (p + 2, multipart->boundary, multipart->boundary_size)
                 == 0)
        {
          *found = (struct delimiter){ multipart, extra == 2 };
          return lf - p + (lf < limit);
        }
    }
  return 0;
}

static void
begin_headers (struct mail_reader *self, bool is_message, bool in_digest)
{
  part_clear (&self->part);
  self->part_place = self->stage.stream->place;
  self->is_message = is_message;
  self->in_digest = in_digest;
  self->has_headers = false;
  self->state = HEADER_START;
}

static enum step
begin_leaf (struct mail_reader *self)
{
  struct part const *part = &self->part;
  struct payload const payload = {
    .label = buffer_span (part->type),
    .name = buffer_span (part->name),
    .rank = part->attachment  ? RANK_ATTACHMENT
            : self->open == 0 ? RANK_BODY
                              : RANK_MINOR,
    .undecodable = part->transfer == TRANSFER_UNKNOWN,
  };
  enum verdict verdict = payload_begin (self->payloads, payload, noun);
  self->in_leaf = true;
  if (verdict != PAYLOAD_DECODE)
    return verdict == PAYLOAD_SKIP;
  if (payload.undecodable)
    return refuse_part (self, FAULT_TRANSFER_ENCODING);
  self->target = self->decoders[part->transfer];
  return STEP_DONE;
}

static enum step
end_headers (struct mail_reader *self)
{
  struct part *part = &self->part;
  part_interpret (part, self->in_digest);
  self->state = BODY_START;
  if (part->kind == PART_LEAF)
    return begin_leaf (self);
  if (++self->depth > NESTING_MAX)
    return refuse_part (self, FAULT_NESTING);
  if (part->kind == PART_MESSAGE)
    {
      begin_headers (self, true, false);
      return STEP_DONE;
    }

  if (part->name->size == 0 || part->name->size > MAIL_LINE_MAX)
    return refuse_part (self, FAULT_BOUNDARY);
  struct multipart *multipart = &self->multiparts[self->open++];
  multipart->depth = self->depth;
  multipart->digest = span_is (buffer_span (part->type), "multipart/digest");
  multipart->boundary_size = (int) part->name->size;
  memcpy (multipart->boundary, part->name->data, part->name->size);
  return STEP_DONE;
}

static enum step
take_header_start (struct mail_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct piece *in = &self->in;
  if (self->has_headers && c_isblank (*in->next))
    {
      self->state = HEADER_REST;
      return STEP_DONE;
    }

  struct delimiter delimiter;
  struct span name;
  int eol = eol_at (in->next, in->end, in->last);
  idx_t delimiter_size = read_delimiter (self, in->next, &delimiter);
  int name_size = field_read_name (in->next, in->end, in->last, &name);
  if (eol == UNDECIDED || delimiter_size == UNDECIDED
      || name_size == UNDECIDED)
    return STEP_WAIT;

  bool mbox_line
      = self->is_message && !self->has_headers
        && span_starts ((struct span){ in->next, in->end }, MBOX_FROM);
  if (!delimiter_size && (name_size || mbox_line))
    {
      self->header = name_size ? part_header (&self->part, name) : NULL;
      self->header_place = stream->place;
      self->has_headers = true;
      self->state = HEADER_REST;
      piece_skip (in, stream, in->next + name_size);
      return STEP_DONE;
    }

  /* An empty line ends the headers.  So does a line that is none, which is
     then the first of the body.  */
  if (self->depth == 0 && !eol && !self->has_headers)
    return stream_refuse (stream, FAULT_NOT_MAIL, NULL);
  if (self->depth == 0 && !eol && in->last && name.end == in->end
      && span_size (name) < MAIL_LINE_MAX)
    return stream_refuse (stream, FAULT_CUT_HEADERS, NULL);
  piece_skip (in, stream, in->next + eol);
  return end_headers (self);
}

static enum step
take_header_rest (struct mail_reader *self)
{
  struct piece *in = &self->in;
  struct buffer *header = self->header;
  char const *lf = find_byte (in->next, in->end, '\n');
  if (header)
    {
      if (lf - in->next > HEADER_MAX - header->size)
        return stream_refuse_at (self->stage.stream, FAULT_LONG_HEADER, NULL,
                                 self->header_place);
      buffer_append (header, in->next, lf - in->next);
    }
  if (lf < in->end)
    {
      if (header && header->size > 0 && header->data[header->size - 1] == '\r')
        header->size--;
      self->state = HEADER_START;
    }
  piece_skip (in, self->stage.stream, lf + (lf < in->end));
  return STEP_DONE;
}

/* Hand on the body up to STOP, which is its end if LAST.  */
static bool
feed_body (struct mail_reader *self, char const *stop, bool last)
{
  if (!piece_feed (&self->in, self->stage.stream, stop, self->target, last))
    return false;
  if (last && self->in_leaf)
    {
      self->in_leaf = false;
      self->target = NULL;
      return payload_end (self->payloads);
    }
  return true;
}

/* Act on the DELIMITER that is the SIZE bytes at P.  */
static enum step
take_delimiter (struct mail_reader *self, struct delimiter delimiter,
                char const *p, idx_t size)
{
  struct stream *stream = self->stage.stream;
  if (!feed_body (self, p - final_eol (self->in.next, p), true))
    return STEP_REFUSED;
  piece_skip (&self->in, stream, p);
  if (delimiter.multipart != &self->multiparts[self->open - 1])
    return stream_refuse (stream, FAULT_UNCLOSED, NULL);

  piece_skip (&self->in, stream, p + size);
  self->depth = delimiter.multipart->depth;
  self->open -= delimiter.closes;
  if (delimiter.closes)
    self->state = BODY_START;
  else
    begin_headers (self, false, delimiter.multipart->digest);
  return STEP_DONE;
}

/* Hand on the body in one piece, up to a delimiter.  A line end is held back
   until it is clear that no delimiter follows and claims it.  */
static enum step
take_body (struct mail_reader *self)
{
  char const *start = self->in.next;
  char const *end = self->in.end;
  if (self->open == 0)
    return feed_body (self, end, false);

  char const *p = start;
  for (; (p = find_byte (p, end, '-')) < end; p++)
    if (p > start ? p[-1] == '\n' : self->state == BODY_START)
      {
        struct delimiter delimiter;
        idx_t size = read_delimiter (self, p, &delimiter);
        if (size == UNDECIDED)
          break;
        if (size > 0)
          return take_delimiter (self, delimiter, p, size);
      }

  if (p > start)
    self->state = BODY;
  return feed_body (self, before_possible_eol (start, p), false)
             ? STEP_WAIT
             : STEP_REFUSED;
}

static bool
finish (struct mail_reader *self)
{
  struct stream *stream = self->stage.stream;
  if (self->open > 0)
    {
      piece_skip (&self->in, stream, self->in.end);
      return stream_refuse (stream, FAULT_UNCLOSED, NULL);
    }
  if (self->state == HEADER_START || self->state == HEADER_REST)
    return stream_refuse (stream,
                          self->depth || self->has_headers ? FAULT_CUT_HEADERS
                                                           : FAULT_NOT_MAIL,
                          NULL);
  return feed_body (self, self->in.end, true)
         && payloads_finish (self->payloads, noun);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct mail_reader *self = (struct mail_reader *) stage;
  self->in = (struct piece){ text, end, last };

  enum step step = STEP_DONE;
  while (step == STEP_DONE && self->in.next < end)
    step = self->state == HEADER_START  ? take_header_start (self)
           : self->state == HEADER_REST ? take_header_rest (self)
                                        : take_body (self);
  if (step == STEP_REFUSED || (last && !finish (self)))
    return REFUSED;
  return self->in.next - text;
}

struct stage *
mail_reader_new (struct stream *stream, struct envelope const *envelope,
                 struct reading const *reading)
{
  struct mail_reader *self = stage_new (stream, sizeof *self, scan);
  struct sink *out = reading->payloads->sink;
  int const tolerance = ALLOW_GARBAGE | ALLOW_SPARE_BITS | ALLOW_BAD_PADDING;
  struct copier *copier = stage_new (stream, sizeof *copier, copy);
  copier->out = out;

  self->payloads = reading->payloads;
  self->decoders[TRANSFER_PLAIN] = &copier->stage;
  self->decoders[TRANSFER_BASE64] = payload_decoder_new (
      stream, envelope, reading, BASE64, tolerance, out);
  self->decoders[TRANSFER_QUOTED] = payload_decoder_new (
      stream, envelope, reading, QUOTED_PRINTABLE, tolerance, out);
  part_init (&self->part, stream);
  begin_headers (self, true, false);
  return &self->stage;
}
