/* Read a MIME message as a stream: find its parts and hand on their bodies.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/message.h"

#include "envelope/mail/body.h"
#include "envelope/mail/headers/block.h"
#include "envelope/mail/surroundings.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"

enum state
{
  UNBEGUN,
  HEADERS,
  BODY_START, /* A delimiter needs no line end before it here.  */
  BODY        /* Of a leaf, or the text around the parts of a multipart.  */
};

struct message_reader
{
  struct stage stage;
  struct payloads *payloads;
  bool shallow;
  struct bodies bodies;
  struct header_block headers;
  struct byte_set dash;
  struct summary *summary; /* Null unless its headers are to be shown.  */
  int64_t number;          /* Of the message.  */
  enum state state;
  bool next_follows;
  bool in_http;
  struct stage *surroundings;
  enum fault_kind flaw; /* Of every part.  */
  enum fault_kind cut;  /* Of the part in which the message ends.  */

  /* The part being read.  */
  struct part part;
  struct place part_place;
  int depth; /* The multiparts and messages around it.  */
  bool in_digest;
  bool in_leaf;
  bool awaits_body;     /* It is damaged if it has none.  */
  struct stage *target; /* Null for a leaf that is just skipped.  */

  struct multiparts multiparts;
};

static void
begin_headers (struct message_reader *self, bool is_message, bool in_digest)
{
  header_block_begin (&self->headers, is_message);
  self->part_place = self->stage.stream->place;
  self->in_digest = in_digest;
  self->state = HEADERS;
}

static void
begin_message (struct message_reader *self)
{
  begin_headers (self, true, false);
  self->number++;
  self->headers.summary = self->summary;
  if (self->summary)
    summary_clear (self->summary);
}

/* Return the multipart that the current part is directly inside, or null.  */
static struct multipart const *
parent_of (struct message_reader const *self)
{
  struct multiparts const *all = &self->multiparts;
  return all->open > 0 && all->levels[all->open - 1].depth == self->depth
             ? &all->levels[all->open - 1]
             : NULL;
}

static struct payload
payload_of (struct message_reader const *self)
{
  struct part const *part = &self->part;
  struct span const type = buffer_span (part->type);
  struct multipart const *parent = parent_of (self);
  bool const alone = self->multiparts.open == 0;
  bool const file = part->kind == PART_LEAF && !span_starts (type, "text/")
                    && !span_starts (type, "message/");
  return (struct payload){
    .message = self->number,
    .summary = self->summary,
    .label = type,
    .name = buffer_span (part->name),
    .rank = part->attachment || (alone && file) ? RANK_ATTACHMENT
            : alone                             ? RANK_BODY
            : file                              ? RANK_COMPANION
                                                : RANK_MINOR,
    .undecodable = part->transfer == TRANSFER_UNKNOWN,
    .embedded = parent && parent->related && !part->marked
                && span_starts (type, "image/"),
  };
}

static void
warn_if_it_hides_parts (struct message_reader *self)
{
  struct payloads const *payloads = self->payloads;
  struct multipart const *parent = parent_of (self);
  if (!payload_may_be_overlooked (payloads))
    return;
  char const *opener = part_opener (&self->part, parent && parent->encrypted);
  if (opener)
    stream_warn (self->stage.stream,
                 (struct fault){ .kind = FAULT_HIDDEN_PARTS,
                                 .place = self->part_place,
                                 .payload = payloads->count,
                                 .subject = opener });
}

/* Begin a leaf.  FLAW says why its body cannot be read, if that is so.  */
static bool
begin_leaf (struct message_reader *self, struct fault flaw)
{
  struct payloads *payloads = self->payloads;
  struct part *part = &self->part;
  struct multipart const *parent = parent_of (self);

  /* AppleDouble gives a file's metadata the name of the file, which follows.
   */
  if (parent && parent->apple_double
      && span_is (buffer_span (part->type), "application/applefile"))
    {
      part->name->size = 0;
      part->attachment = false;
    }

  struct payload const payload = payload_of (self);
  if (!payload_begin (payloads, payload, MAIL_NOUN))
    return false;
  bool const decoded = payload_is_decoded (payloads);
  warn_if_it_hides_parts (self);

  if (!flaw.kind && part->detached)
    flaw = (struct fault){ .kind = FAULT_DETACHED, .place = self->part_place };
  if (!flaw.kind && payload.undecodable && decoded)
    {
      flaw = fault_about (
          FAULT_TRANSFER_ENCODING,
          span_trim (buffer_span (part->headers[HEADER_ENCODING])));
      flaw.place = self->part_place;
    }

  self->in_leaf = true;
  if (flaw.kind)
    stream_damage (self->stage.stream, flaw);
  self->target = bodies_reader (
      &self->bodies, part, decoded && (!flaw.kind || payloads->keeps_damaged),
      self->multiparts.open > 0);
  return !flaw.kind || !decoded || payloads_outlast_damage (payloads)
         || payload_end (payloads);
}

/* Skip the body of a part that passes a limit, which has been reported.  The
   next boundary, or the next message, starts afresh.  */
static bool
skip_part (struct message_reader *self)
{
  self->state = BODY_START;
  self->target = NULL;
  return true;
}

static bool
end_headers (struct message_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct part *part = &self->part;
  if (self->headers.too_long)
    return skip_part (self);
  part_interpret (part, self->in_digest);
  self->state = BODY_START;
  /* The body of a forwarded message starts with these headers.  */
  self->awaits_body = part->elsewhere
                      || (self->awaits_body && self->headers.is_message
                          && !self->headers.begun);
  if (part->kind == PART_LEAF || (part->kind == PART_MESSAGE && self->shallow))
    return begin_leaf (self, stream_fault (stream, self->flaw));
  struct multipart const *parent = parent_of (self);
  if (++self->depth > NESTING_MAX)
    {
      stream_report (
          stream,
          (struct fault){ .kind = FAULT_NESTING, .place = self->part_place },
          SEVERITY_ERROR);
      return skip_part (self);
    }
  if (part->kind == PART_MESSAGE)
    {
      if (part->attachment
          && payload_would_be_unpacked (self->payloads, payload_of (self)))
        stream_warn (stream, (struct fault){ .kind = FAULT_ATTACHED_MESSAGE,
                                             .place = self->part_place });
      begin_headers (self, true, false);
      return true;
    }

  struct span const boundary = part_boundary (part);
  if (span_size (boundary) == 0 || span_size (boundary) > MAIL_LINE_MAX)
    return begin_leaf (self, (struct fault){ .kind = FAULT_BOUNDARY,
                                             .place = self->part_place });
  struct multipart *multipart
      = &self->multiparts.levels[self->multiparts.open++];
  multipart->depth = self->depth;
  multipart->digest = span_is (buffer_span (part->type), "multipart/digest");
  multipart->encrypted
      = span_is (buffer_span (part->type), "multipart/encrypted");
  multipart->apple_double
      = span_is (buffer_span (part->type), "multipart/appledouble");
  multipart->related
      = (parent && parent->related)
        || span_is (buffer_span (part->type), "multipart/related");
  multipart->boundary_size = (int) span_size (boundary);
  memcpy (multipart->boundary, boundary.start, span_size (boundary));
  multipart->has_parts = false;
  multipart->place = self->part_place;
  self->target = self->surroundings;
  return true;
}

static enum step
take_headers (struct message_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  char const *start = in->next;
  enum step step = header_block_read (&self->headers, in);
  if (step != STEP_DONE || !self->headers.ended)
    return step;
  if (self->depth == 0 && !self->headers.begun && in->next == start)
    return step_refuse (stream, FAULT_NOT_MAIL, NULL);
  return done_if (end_headers (self));
}

/* Hand on the body up to STOP, which is its end if LAST.  */
static bool
feed_body (struct message_reader *self, struct piece *in, char const *stop,
           bool last)
{
  self->awaits_body
      = self->awaits_body && skip_spaces (in->next, stop) == stop;
  return piece_feed (in, self->stage.stream, stop, self->target, last);
}

static bool
end_leaf (struct message_reader *self)
{
  bool const was_leaf = self->in_leaf;
  if (was_leaf && self->awaits_body)
    stream_damage (self->stage.stream,
                   (struct fault){ .kind = FAULT_BODY_ELSEWHERE,
                                   .place = self->part_place });
  self->in_leaf = self->awaits_body = false;
  self->target = self->surroundings;
  return !was_leaf || payload_end (self->payloads);
}

/* Leave only so many multiparts OPEN.  Return whether the innermost of the
   others had parts; only that one can be without.  */
static bool
close_multiparts (struct message_reader *self, int open)
{
  struct multiparts *all = &self->multiparts;
  bool const had_parts
      = all->open == open || all->levels[all->open - 1].has_parts;
  if (!had_parts)
    stream_warn (self->stage.stream,
                 (struct fault){ .kind = FAULT_NO_PARTS,
                                 .place = all->levels[all->open - 1].place });
  all->open = open;
  return had_parts;
}

/* Act on the DELIMITER that is the SIZE bytes at P.  It closes any multiparts
   inside its own.  */
static enum step
take_delimiter (struct message_reader *self, struct piece *in,
                struct delimiter delimiter, char const *p, idx_t size)
{
  if (!feed_body (self, in, p - final_eol (in->next, p), true)
      || !end_leaf (self))
    return STEP_REFUSED;
  piece_skip (in, self->stage.stream, p + size);

  struct multipart *multipart = &self->multiparts.levels[delimiter.level];
  multipart->has_parts |= !delimiter.closes;
  self->depth = multipart->depth;
  close_multiparts (self, delimiter.level + !delimiter.closes);
  if (delimiter.closes)
    self->state = BODY_START;
  else
    begin_headers (self, false, multipart->digest);
  return STEP_DONE;
}

/* Return the first dash that starts a line after P, or the end.  Base64 has no
   dashes at all, and a search for those is faster.  */
static char const *
find_dash_line (struct message_reader const *self, struct piece const *in,
                char const *p)
{
  char const *end = in->end;
  return self->stage.stream->kernel->find_line (
      &self->dash, find_byte (p + 1, end, '-') - 1, end);
}

/* Hand on the body in one piece, up to a delimiter.  A line end is held back
   until it is clear that no delimiter follows and claims it.  */
static enum step
take_body (struct message_reader *self, struct piece *in)
{
  char const *start = in->next;
  char const *end = in->end;
  if (self->multiparts.open == 0)
    return done_if (feed_body (self, in, end, false));

  char const *p
      = self->state == BODY_START ? start : find_dash_line (self, in, start);
  for (; p < end; p = find_dash_line (self, in, p))
    {
      struct delimiter delimiter;
      idx_t size = delimiter_read (&self->multiparts, span_of (""), in, p,
                                   &delimiter);
      if (size == UNDECIDED)
        break;
      if (size > 0)
        return take_delimiter (self, in, delimiter, p, size);
    }

  if (p > start)
    self->state = BODY;
  return wait_if (feed_body (
      self, in, in->last ? end : before_possible_eol (start, p), false));
}

/* RFC 5322 lets a message end after any header.  But one whose headers promise
   parts, a file or encoded data has lost them.  */
static bool
may_have_no_body (struct message_reader const *self)
{
  return self->headers.begun && !self->headers.mid_line && !self->in_http
         && self->part.kind != PART_MULTIPART
         && self->part.transfer == TRANSFER_PLAIN
         && payload_of (self).rank != RANK_ATTACHMENT;
}

/* The message ends where headers may stand.  */
static bool
finish_headers (struct message_reader *self)
{
  struct stream *stream = self->stage.stream;
  bool const open = self->multiparts.open > 0;
  if (!self->headers.begun && (open || self->depth == 0))
    return open || stream_refuse (stream, FAULT_NOT_MAIL, NULL);

  if (self->headers.too_long)
    return skip_part (self);
  part_interpret (&self->part, self->in_digest);
  bool const cut = open || !(self->next_follows || may_have_no_body (self));
  return begin_leaf (
      self, stream_fault (stream, cut ? FAULT_CUT_HEADERS : FAULT_NONE));
}

static bool
finish (struct stage *stage)
{
  struct message_reader *self = (struct message_reader *) stage;
  struct stream *stream = stage->stream;
  if ((self->state == HEADERS && !finish_headers (self))
      || (self->target && !stage_feed (self->target, "", 0, true)))
    return false;

  enum fault_kind cut = self->cut;
  if (!cut && self->multiparts.open > 0)
    cut = self->in_leaf ? FAULT_CUT_PART : FAULT_UNCLOSED;
  if (close_multiparts (self, 0) && cut)
    (self->in_leaf ? stream_damage : stream_warn) (stream,
                                                   stream_fault (stream, cut));
  self->state = UNBEGUN;
  self->depth = 0;
  self->next_follows = false;
  return end_leaf (self);
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct message_reader *self = (struct message_reader *) stage;
  if (self->state == UNBEGUN)
    begin_message (self);
  if (piece_is_empty (in))
    return STEP_WAIT;
  return self->state == HEADERS ? take_headers (self, in)
                                : take_body (self, in);
}

struct stage *
message_reader_new (struct stream *stream, struct reading const *reading)
{
  struct message_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->payloads = reading->payloads;
  self->shallow = reading->shallow;
  if (columns_show_headers (self->payloads->choice.columns))
    self->summary = summary_new (stream);
  self->multiparts.levels
      = stream_scratch (stream, NESTING_MAX * sizeof (struct multipart));
  self->headers = (struct header_block){ .stream = stream,
                                         .part = &self->part,
                                         .multiparts = &self->multiparts };
  reading->search->multiparts = &self->multiparts;
  self->target = self->surroundings = surroundings_new (stream, reading);
  byte_set_add (&self->dash, "-");
  bodies_init (&self->bodies, stream, reading);
  part_init (&self->part, stream);
  return &self->stage;
}

bool
message_is_closed (struct stage const *reader)
{
  struct message_reader const *self = (struct message_reader const *) reader;
  return (self->state == BODY_START || self->state == BODY) && !self->in_leaf
         && self->multiparts.open == 0;
}

bool
message_is_open (struct stage const *reader)
{
  return ((struct message_reader const *) reader)->multiparts.open > 0;
}

bool
message_expects_from_line (struct stage *reader, bool after_empty_line)
{
  struct message_reader *self = (struct message_reader *) reader;
  if (self->state != HEADERS)
    return self->in_leaf
           && span_is (buffer_span (self->part.type), "application/mbox");
  struct span const type = part_type (&self->part, self->in_digest);
  return after_empty_line
         && (span_is (type, "application/mbox") || type_is_message (type));
}

void
message_spoil (struct stage *reader, enum fault_kind flaw)
{
  ((struct message_reader *) reader)->flaw = flaw;
}

void
message_note_http (struct stage *reader)
{
  ((struct message_reader *) reader)->in_http = true;
}

void
message_cut (struct stage *reader, enum fault_kind cut)
{
  ((struct message_reader *) reader)->cut = cut;
}

bool
message_end_before_next (struct stage *reader)
{
  ((struct message_reader *) reader)->next_follows = true;
  return stage_feed (reader, "", 0, true);
}
