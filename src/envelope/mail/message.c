/* Read a MIME message as a stream: find its parts and hand on their bodies.

   A message is a tree.  Multiparts and forwarded messages hold other parts;
   every other part is a leaf, and each leaf is a payload.  A delimiter is a
   line such as "--BOUNDARY" that starts a part of a multipart, or
   "--BOUNDARY--" that closes it.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/message.h"

#include <stdint.h>
#include <string.h>

#include "envelope/mail/body.h"
#include "envelope/mail/headers/block.h"
#include "envelope/mail/watch.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"

enum state
{
  UNBEGUN,
  HEADERS,

  /* At the start of a body.  Elsewhere a delimiter is looked for after a line
     end, but here it may come at once.  */
  BEFORE_BODY,

  /* In the body of a leaf, or in the text around the parts of a multipart.  */
  BODY
};

struct message_reader
{
  struct stage stage;
  struct payloads *payloads;
  bool shallow; /* --shallow: a forwarded message is a leaf.  */
  struct body_reader *body;
  struct header_block headers;
  struct byte_set dash;
  struct summary *summary; /* Null unless --fields asks for part of it.  */
  int64_t number;          /* The number of the message, from 1.  */
  enum state state;
  struct container const *container;
  struct stage *surroundings; /* Takes the text around the parts.  */

  /* The part being read.  */
  struct part part;
  int depth;      /* How many multiparts and forwarded messages enclose it.  */
  bool in_digest; /* It is directly inside a multipart/digest.  */
  bool in_leaf;   /* Its payload has begun and not yet ended.  */

  struct place body_place; /* Where its body starts.  */

  /* The headers say that Apple Mail may have stored the body in another file.
     The part is then damaged if its body is empty.  */
  bool may_be_elsewhere;

  /* The stage that is fed the body, or null if that is just skipped.  */
  struct stage *target;

  struct multiparts multiparts;

  /* In multipart/appledouble, the name for a file that has none.  */
  struct buffer *apple_name;
};

static void
begin_headers (struct message_reader *self, bool is_message, bool in_digest)
{
  header_block_begin (&self->headers, is_message);
  self->part.place = self->stage.stream->place;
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

/* Describe the current part as a payload.  */
static struct payload
payload_of (struct message_reader const *self)
{
  struct part const *part = &self->part;
  struct span const type = buffer_span (part->type);
  struct multipart const *parent = parent_of (self);
  bool const outside_multipart = self->multiparts.open == 0;
  bool const binary = part->kind == PART_LEAF && !span_starts (type, "text/")
                      && !span_starts (type, "message/");
  return (struct payload){
    .message = self->number,
    .summary = self->summary,
    .label = type,
    .name = buffer_span (part->name),
    .rank = part_is_attachment (part) || (outside_multipart && binary)
                ? RANK_ATTACHMENT
            : outside_multipart ? RANK_BODY
            : binary            ? RANK_COMPANION
                                : RANK_MINOR,
    .undecodable = part->transfer == TRANSFER_UNKNOWN,
    .embedded = parent && parent->related && !part->declared_attachment
                && span_starts (type, "image/"),
  };
}

/* Warn if the current part, such as a winmail.dat, may hold attachments that
   only another program or another run can get at, and the user might never
   notice: under --unpack, or if it is left out of a --list.  */
static void
warn_if_it_hides_parts (struct message_reader *self)
{
  struct choice const *choice = &self->payloads->choice;
  struct multipart const *parent = parent_of (self);
  struct fault warning = fault_at (FAULT_HIDDEN_PARTS, self->part.place);
  bool const left_out = !payload_is_wanted (self->payloads);
  if (choice->unpack || (choice->list && left_out))
    warning.subject = part_open_command (
        &self->part, parent && parent->encrypted, left_out);
  if (warning.subject)
    payload_warn (self->payloads, warning);
}

/* In multipart/appledouble, a part with a file's metadata comes before the
   file, and either may bear the file's name.  Give it to the file alone.  */
static void
pass_apple_name (struct message_reader *self)
{
  struct part *part = &self->part;
  bool const is_named = part->name->size > 0;
  if (span_is_caseless (buffer_span (part->type), "application/applefile"))
    {
      if (is_named)
        buffer_assign (self->apple_name, buffer_span (part->name));
      part_drop_name (part);
      return;
    }
  if (!is_named && !part_is_note (part))
    buffer_assign (part->name, buffer_span (self->apple_name));
  self->apple_name->size = 0;
}

/* Begin the current part as a payload.  DAMAGE says why its body cannot be
   read, or has the kind FAULT_NONE.  Return false if the run must stop.  */
static bool
begin_leaf (struct message_reader *self, struct fault damage)
{
  struct stream *stream = self->stage.stream;
  struct multipart const *parent = parent_of (self);
  if (parent && parent->apple_double)
    pass_apple_name (self);
  if (!payload_begin (self->payloads, payload_of (self), MAIL_NOUN))
    return false;

  if (damage.kind)
    stream_damage (stream, damage);
  if (self->part.detached)
    stream_damage (stream, fault_at (FAULT_DETACHED, self->part.place));
  self->in_leaf = true;
  self->body_place = stream->place;
  self->target = &self->body->stage;
  body_reader_begin (self->body, &self->part, self->multiparts.open > 0);
  return true;
}

/* Skip the body of a part that exceeds a limit, which has already been
   reported.  Reading resumes at the next delimiter or the next message.  */
static bool
skip_part (struct message_reader *self)
{
  self->state = BEFORE_BODY;
  self->target = NULL;
  return true;
}

/* The headers of a part have ended.  Begin its body, which is a leaf, a
   forwarded message or a multipart.  Return false if the run must stop.  */
static bool
end_headers (struct message_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct part *part = &self->part;
  if (self->headers.too_long)
    return skip_part (self);
  part_interpret (part, self->in_digest);
  if (part->hides_multipart)
    stream_warn (stream, fault_at (FAULT_SECOND_TYPE, self->part.place));
  self->state = BEFORE_BODY;
  /* The body of a forwarded message starts with its own headers.  So if Apple
     Mail may have stored it elsewhere, it is missing only if no header
     came.  */
  self->may_be_elsewhere
      = part->body_elsewhere
        || (self->may_be_elsewhere && self->headers.is_message
            && !self->headers.begun);
  if (part->kind == PART_LEAF || (part->kind == PART_MESSAGE && self->shallow))
    return begin_leaf (self,
                       fault_at (self->container->damage, stream->place));
  struct multipart const *parent = parent_of (self);
  if (++self->depth > NESTING_MAX)
    {
      stream_report (stream, fault_at (FAULT_NESTING, self->part.place),
                     SEVERITY_ERROR);
      return skip_part (self);
    }
  if (part->kind == PART_MESSAGE)
    {
      if (part_is_attachment (part)
          && payload_would_be_unpacked (self->payloads, payload_of (self)))
        stream_warn (stream,
                     fault_at (FAULT_ATTACHED_MESSAGE, self->part.place));
      begin_headers (self, true, false);
      return true;
    }

  struct span const boundary = part_boundary (part);
  if (span_size (boundary) == 0 || span_size (boundary) > MAIL_LINE_MAX)
    return begin_leaf (self, fault_at (FAULT_BOUNDARY, self->part.place));
  struct multipart *multipart
      = &self->multiparts.levels[self->multiparts.open++];
  multipart->depth = self->depth;
  multipart->digest
      = span_is_caseless (buffer_span (part->type), "multipart/digest");
  multipart->encrypted
      = span_is_caseless (buffer_span (part->type), "multipart/encrypted");
  multipart->apple_double
      = span_is_caseless (buffer_span (part->type), "multipart/appledouble");
  if (multipart->apple_double)
    buffer_assign (self->apple_name, buffer_span (part->name));
  multipart->related
      = (parent && parent->related)
        || span_is_caseless (buffer_span (part->type), "multipart/related");
  multipart->boundary_size = (int) span_size (boundary);
  memcpy (multipart->boundary, boundary.start, span_size (boundary));
  multipart->has_parts = false;
  multipart->place = self->part.place;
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
  return piece_feed (in, self->stage.stream, stop, self->target, last);
}

/* The current payload is ending.  Report the guesses that were made at its
   stray lines, if they may have changed it.  */
static void
report_guesses (struct message_reader *self)
{
  struct payloads *payloads = self->payloads;
  struct joins const *joins = &self->headers.joins;
  bool const is_base64 = self->part.transfer == TRANSFER_BASE64;
  bool const decodes_base64 = is_base64 && payload_is_decoded (payloads);
  if (decodes_base64 && self->part.lacks_empty_line)
    payload_warn (payloads, fault_at (FAULT_NO_EMPTY_LINE, self->body_place));

  if (is_base64 && body_start_is_empty (&self->body->start)
      && joins->after_encoding.line)
    payload_note_misreading (
        payloads, fault_at (FAULT_BODY_IN_HEADERS, joins->after_encoding));
  else if (joins->guess_in_name_or_type.line)
    payload_warn (payloads,
                  fault_at (FAULT_LINE_IN_NAME, joins->guess_in_name_or_type));
  else if (decodes_base64 && joins->guess_after_encoding.line)
    payload_warn (payloads, fault_at (FAULT_LINE_IN_HEADERS,
                                      joins->guess_after_encoding));
}

/* End the current payload, if there is one.  Return false if the run must
   stop.  */
static bool
end_leaf (struct message_reader *self)
{
  bool const was_leaf = self->in_leaf;
  bool const may_be_elsewhere = self->may_be_elsewhere;
  self->in_leaf = self->may_be_elsewhere = false;
  self->target = self->surroundings;
  if (!was_leaf)
    return true;

  bool const checked = payload_is_checked (self->payloads);
  if (checked && may_be_elsewhere && body_start_is_empty (&self->body->start))
    stream_damage (self->stage.stream,
                   fault_at (FAULT_BODY_ELSEWHERE, self->part.place));
  warn_if_it_hides_parts (self);
  if (checked)
    report_guesses (self);
  return payload_end (self->payloads);
}

/* Close multiparts, innermost first, until OPEN remain.  If a closed one had
   no parts, warn and return false.  Only the innermost needs checking,
   since each of the others has a part that holds the next.  */
static bool
close_multiparts (struct message_reader *self, int open)
{
  struct multiparts *all = &self->multiparts;
  bool const had_parts
      = all->open == open || all->levels[all->open - 1].has_parts;
  if (!had_parts)
    stream_warn (self->stage.stream,
                 fault_at (FAULT_NO_PARTS, all->levels[all->open - 1].place));
  all->open = open;
  return had_parts;
}

/* A delimiter of the multipart at LEVEL is ending the current part.  Does it
   cut a file short, as a bounce cuts the message that it returns?  It seems to
   if it also ends a forwarded message and a multipart that has not been
   closed, unless padding shows that the file is whole.  */
static bool
is_bounced (struct message_reader *self, int level)
{
  int const unclosed = self->multiparts.open - 1 - level;
  int const messages
      = self->depth - self->multiparts.levels[level].depth - unclosed;
  return unclosed > 0 && messages > 0 && self->in_leaf
         && payload_is_wanted (self->payloads)
         && self->payloads->current.rank > RANK_BODY
         && !body_ended_in_padding (self->body);
}

/* Act on the DELIMITER that is the SIZE bytes at P.  It closes any multiparts
   inside its own.  */
static enum step
take_delimiter (struct message_reader *self, struct piece *in,
                struct delimiter delimiter, char const *p, idx_t size)
{
  if (!feed_body (self, in, p - final_eol (in->next, p), true))
    return STEP_REFUSED;
  if (is_bounced (self, delimiter.level))
    stream_damage (self->stage.stream,
                   fault_at (FAULT_BOUNCED, self->stage.stream->place));
  if (!end_leaf (self))
    return STEP_REFUSED;
  piece_skip (in, self->stage.stream, p + size);

  struct multipart *multipart = &self->multiparts.levels[delimiter.level];
  multipart->has_parts |= !delimiter.closes;
  self->depth = multipart->depth;
  close_multiparts (self, delimiter.level + !delimiter.closes);
  if (delimiter.closes)
    self->state = BEFORE_BODY;
  else
    begin_headers (self, false, multipart->digest);
  return STEP_DONE;
}

/* Return the first dash that starts a line after P, or the end.  Skip to the
   first dash of any kind before looking for the starts of lines: that is
   faster, and passes over a whole body of base64.  */
static char const *
find_dash_line (struct message_reader const *self, struct piece const *in,
                char const *p)
{
  char const *end = in->end;
  return self->stage.stream->kernel->find_line (
      &self->dash, find_byte (p + 1, end, '-') - 1, end);
}

/* Hand on as much of the body as possible in one piece, up to a delimiter.
   The line end before a delimiter is not data, so a final line end is held
   back until it is clear that no delimiter follows.  */
static enum step
take_body (struct message_reader *self, struct piece *in)
{
  char const *start = in->next;
  char const *end = in->end;
  if (self->multiparts.open == 0)
    return done_if (feed_body (self, in, end, false));

  char const *p
      = self->state == BEFORE_BODY ? start : find_dash_line (self, in, start);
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

/* Is the message whole although the input ends in its headers?  RFC 5322 lets
   a message end after any header line.  But if the headers announce parts, an
   attachment or encoded data, then those have been lost.  And without a header
   that is typical of mail, the input is more likely some other text with a
   colon, such as a data URI.  */
static bool
may_have_no_body (struct message_reader const *self)
{
  return self->headers.begun && self->headers.seen_mail_header
         && !self->headers.mid_line && !self->container->is_http
         && self->part.kind != PART_MULTIPART
         && self->part.transfer == TRANSFER_PLAIN
         && payload_of (self).rank != RANK_ATTACHMENT;
}

/* Deal with a message that ends before the current headers have ended.  Return
   false if the run must stop.  */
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
  bool const cut
      = open || !(self->container->next_follows || may_have_no_body (self));
  return begin_leaf (
      self, fault_at (cut ? FAULT_CUT_HEADERS : FAULT_NONE, stream->place));
}

static bool
finish (struct stage *stage)
{
  struct message_reader *self = (struct message_reader *) stage;
  struct stream *stream = stage->stream;
  if ((self->state == HEADERS && !finish_headers (self))
      || (self->target && !stage_feed (self->target, "", 0, true)))
    return false;

  enum fault_kind cut = self->container->truncation;
  if (!cut && self->multiparts.open > 0)
    cut = self->in_leaf ? FAULT_CUT_PART : FAULT_UNCLOSED;
  /* A warning that the multipart had no parts says enough.  */
  bool const is_cut = close_multiparts (self, 0) && cut;
  if (is_cut && self->in_leaf)
    stream_damage (stream, fault_at (cut, stream->place));
  else if (is_cut)
    stream_warn (stream, fault_at (cut, stream->place));
  self->state = UNBEGUN;
  self->depth = 0;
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

/* Return a stage that skips the text before a multipart's first part or after
   its last, but reports any part or other payload in it.  */
static struct stage *
surroundings_new (struct reading const *reading)
{
  struct stage *watch = watch_new (reading->search, NULL, NULL);
  int starts = reading->search->watched | START_HEADER;
  if (!choice_selects_one (&reading->payloads->choice))
    starts |= START_UU_FILE;
  watch_for (watch, (struct watching){ starts, FAULT_SKIPPED_HEADER });
  return watch;
}

struct stage *
message_reader_new (struct stream *stream, struct reading const *reading,
                    struct container const *container)
{
  struct message_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->payloads = reading->payloads;
  self->shallow = reading->shallow;
  self->container = container;
  if (columns_show_headers (self->payloads->choice.columns))
    self->summary = summary_new (stream);
  self->multiparts.levels
      = stream_scratch (stream, NESTING_MAX * sizeof (struct multipart));
  self->headers = (struct header_block){ .stream = stream,
                                         .part = &self->part,
                                         .multiparts = &self->multiparts };
  reading->search->multiparts = &self->multiparts;
  self->target = self->surroundings = surroundings_new (reading);
  self->apple_name = stream_buffer (stream);
  byte_set_add (&self->dash, "-");
  self->body = body_reader_new (stream, reading);
  part_init (&self->part, stream);
  return &self->stage;
}

bool
message_is_past_last_boundary (struct stage const *reader)
{
  struct message_reader const *self = (struct message_reader const *) reader;
  return (self->state == BEFORE_BODY || self->state == BODY) && !self->in_leaf
         && self->multiparts.open == 0;
}

bool
message_is_in_multipart (struct stage const *reader)
{
  return ((struct message_reader const *) reader)->multiparts.open > 0;
}

bool
message_expects_from_line (struct stage *reader, bool after_empty_line)
{
  struct message_reader *self = (struct message_reader *) reader;
  if (self->state != HEADERS)
    return self->in_leaf
           && span_is_caseless (buffer_span (self->part.type),
                                "application/mbox");
  if (!after_empty_line)
    return false;
  struct span const type = part_type (&self->part, self->in_digest);
  return span_is_caseless (type, "application/mbox") || type_is_message (type);
}
