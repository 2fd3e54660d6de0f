/* Find the messages in a saved mail or a mailbox.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/envelope.h"

#include <stdint.h>
#include <string.h>

#include "envelope/mail/headers/field.h"
#include "envelope/mail/message.h"
#include "envelope/mail/storage/storage.h"
#include "envelope/payload/choice.h"
#include "minmax.h"

#define QUOTED_FROM ">" MBOX_FROM

enum
{
  /* How far find_from looks for its needle before it tries spaces again.  */
  NEEDLE_REACH = 4096
};

enum state
{
  FIRST_LINE,
  PREAMBLE,
  SINGLE,        /* The message goes on to the end of the input.  */
  EMLX,          /* The message ends after REMAINING bytes.  */
  HTTP,          /* The message should have at least REMAINING more bytes.  */
  NEXT_RESPONSE, /* Another HTTP response has started after those.  */
  MAILBOX,       /* The message ends where the next one starts.  */
  FINISHED       /* The rest of the input is ignored.  */
};

struct mailbox_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct stage *message;
  struct container container;
  struct preamble_reader preamble;
  enum state state;
  idx_t searched;      /* For the end of the first line.  */
  int64_t remaining;   /* Only in the states EMLX and HTTP.  */
  idx_t seen;          /* The held bytes that from_line_read has seen.  */
  bool first_is_dated; /* The first From line has a time and a year.  */
  bool mid_line;
  bool past_quotes; /* The line so far has a byte other than '>'.  */
};

/* Has the line of P nothing but '>' before P?  */
static bool
is_among_quotes (struct mailbox_reader const *self, struct piece const *in,
                 char const *p)
{
  while (p > in->next && p[-1] == '>')
    p--;
  return p == in->next ? !self->past_quotes : p[-1] == '\n';
}

static bool
feed (struct mailbox_reader *self, struct piece *in, char const *stop,
      bool last)
{
  self->past_quotes = !is_among_quotes (self, in, stop);
  if (stop > in->next)
    self->mid_line = stop[-1] != '\n';
  return piece_feed (in, self->stage.stream, stop, self->message, last);
}

/* No more messages are to be read.  */
static enum step
end_mailbox (struct mailbox_reader *self)
{
  self->state = FINISHED;
  return done_if (payloads_finish (self->payloads, MAIL_NOUN));
}

/* Refuse IN if its lines end in CR alone.  Two CRs in a row before the first
   LF show that, since they are the empty line after the headers.  */
static enum step
check_first_line (struct mailbox_reader *self, struct piece const *in)
{
  struct span const head
      = { in->next, within (in->next, in->end, HEADER_MAX) };
  char const *lf = find_byte_onward (head, 0, &self->searched, '\n');
  if (lf == in->end && !in->last && span_size (head) < HEADER_MAX)
    return STEP_WAIT;
  struct span const line = span_trim ((struct span){ in->next, lf });
  if (find_word (line.start, line.end, "\r\r") < line.end)
    return step_refuse (self->stage.stream, FAULT_CR_LINES, NULL);
  self->state = PREAMBLE;
  return STEP_DONE;
}

static enum step
take_preamble (struct mailbox_reader *self, struct piece *in)
{
  struct preamble const preamble = preamble_read (
      &self->preamble, (struct span){ in->next, in->end }, in->last);
  if (preamble.size == UNDECIDED)
    return STEP_WAIT;
  piece_skip (in, self->stage.stream, in->next + preamble.size);
  self->remaining = preamble.count;
  self->state = preamble.emlx         ? EMLX
                : preamble.count >= 0 ? HTTP
                : preamble.mailbox    ? MAILBOX
                                      : SINGLE;
  self->first_is_dated = preamble.dated;
  self->container.is_http = preamble.http;
  self->container.damage = preamble.in_chunks ? FAULT_CHUNKED : FAULT_NONE;
  /* Keep the message's own first line from being taken for the From line of a
     second message.  */
  self->mid_line = true;
  return STEP_DONE;
}

/* Hand on the text up to STOP, where the input or the last message ends if
   LAST.  */
static enum step
take_until (struct mailbox_reader *self, struct piece *in, char const *stop,
            bool last)
{
  if (!feed (self, in, stop, last))
    return STEP_REFUSED;
  return last ? end_mailbox (self) : STEP_WAIT;
}

/* Return the end of the bytes of IN that REMAINING covers, and subtract them
   from it.  */
static char const *
count_down (struct mailbox_reader *self, struct piece *in)
{
  char const *stop = in->end - in->next < self->remaining
                         ? in->end
                         : in->next + self->remaining;
  self->remaining -= stop - in->next;
  return stop;
}

static enum step
take_emlx (struct mailbox_reader *self, struct piece *in)
{
  char const *stop = count_down (self, in);
  if (in->last && self->remaining > 0)
    stream_warn (self->stage.stream,
                 (struct fault){ .kind = FAULT_SHORT_MESSAGE });
  return take_until (self, in, stop, in->last || self->remaining == 0);
}

/* Hand on an HTTP message that has a Content-Length.  It ends at that length
   only if another response starts there.  Otherwise read on to the end of the
   input, because converting a body's line ends may have made it longer.  */
static enum step
take_http (struct mailbox_reader *self, struct piece *in)
{
  struct span const rest = { count_down (self, in), in->end };
  if (!feed (self, in, rest.start, false))
    return STEP_REFUSED;
  if (!in->last && span_may_start (rest, HTTP_VERSION))
    return STEP_WAIT;
  if (self->remaining > 0)
    self->container.truncation = FAULT_SHORT_BODY;
  self->state = SINGLE;
  if (!span_starts (rest, HTTP_VERSION))
    return STEP_DONE;
  if (!stage_feed (self->message, "", 0, true))
    return STEP_REFUSED;
  self->state = NEXT_RESPONSE;
  self->preamble = (struct preamble_reader){ .searched = 0 };
  return STEP_DONE;
}

/* Another response follows the first, and is not read.  Report that, once its
   headers have shown whether it has a body.  */
static enum step
take_next_response (struct mailbox_reader *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  struct preamble const preamble = preamble_read (
      &self->preamble, (struct span){ in->next, in->end }, in->last);
  if (preamble.size == UNDECIDED)
    return STEP_WAIT;
  struct fault const fault = fault_at (FAULT_MORE_RESPONSES, stream->place);
  if (preamble.has_body)
    payloads_pass_over (self->payloads, fault);
  else
    stream_warn (stream, fault);
  return end_mailbox (self);
}

static bool
starts_line (struct mailbox_reader const *self, struct piece const *in,
             char const *p)
{
  return p == in->next ? !self->mid_line : p[-1] == '\n';
}

/* Return the start of the line before P if that is or may become an empty one,
   or else P.  */
static char const *
before_empty_line (struct mailbox_reader const *self, struct piece const *in,
                   char const *p)
{
  char const *line = p == in->end && !in->last
                         ? before_possible_eol (in->next, p)
                         : p - final_eol (in->next, p);
  return starts_line (self, in, line) ? line : p;
}

/* End the message, and skip to the headers of the next, at P.  */
static enum step
take_separator (struct mailbox_reader *self, struct piece *in, char const *p)
{
  struct stream *stream = self->stage.stream;
  self->container.next_follows = true;
  if (!stage_feed (self->message, "", 0, true))
    return STEP_REFUSED;
  self->container.next_follows = false;
  piece_skip (in, stream, p);
  self->mid_line = true;
  if (!choice_wants_sole_payload (&self->payloads->choice))
    return STEP_DONE;
  stream_warn (stream, (struct fault){ .kind = FAULT_MORE_MESSAGES });
  return end_mailbox (self);
}

/* Return the next place after P where a From line or QUOTED_FROM may start.
   Base64 has no spaces, and a search for those is faster.  */
static char const *
find_from (struct mailbox_reader const *self, struct piece const *in,
           char const *p)
{
  static struct needle_set const needle = { {
      { ['\n' % 16] = 1, ['>' % 16] = 1 },
      { ['F' % 16] = 1 },
      { ['r' % 16] = 1 },
      { ['o' % 16] = 1 },
      { ['m' % 16] = 1 },
  } };
  char const *space = find_byte (p, in->end, ' ');
  char const *start = space - p > NEEDLE_SIZE ? space - NEEDLE_SIZE : p;
  idx_t lfs = 0;
  char const *found = self->stage.stream->kernel->find_needle (
      &needle, start, within (start, in->end, NEEDLE_REACH), &lfs);
  /* Always make progress, and stop after a line end and not at it.  */
  return found + (found == p || (found < in->end && *found == '\n'));
}

/* Did the mailbox add the byte at P, to keep a line of text from being taken
   for a From line?  Of several '>', the last is taken for that one, so that
   the others need not be held back.  Return 1, 0 or UNDECIDED.  */
static int
is_added_quote (struct mailbox_reader const *self, struct piece const *in,
                char const *p)
{
  struct span const text = { p, in->end };
  int const quotes_from = span_starts (text, QUOTED_FROM) ? 1
                          : !in->last && span_may_start (text, QUOTED_FROM)
                              ? UNDECIDED
                              : 0;
  return quotes_from && is_among_quotes (self, in, p) ? quotes_from : 0;
}

/* Hand on the text to the end of the QUOTED_FROM at P, without its '>'.  */
static bool
unquote (struct mailbox_reader *self, struct piece *in, char const *p)
{
  if (!feed (self, in, p, false))
    return false;
  in->next++;
  if (!feed (self, in, p + strlen (QUOTED_FROM), false))
    return false;
  /* The '>' takes a column too.  But while the reader holds text back, the
     place is still before it.  */
  self->stage.stream->place.column += self->message->held->size == 0;
  return true;
}

/* Does the From line LINE start a new message, or is it text of the current
   one?

   Inside a multipart, it is text if it belongs to an attached patch, mailbox
   or message.  Otherwise a line with a date always starts a message.  One
   without a date could be prose, so it must come after an empty line or the
   last boundary; and if the mailbox began with a dated line, it must have just
   one word after "From".  */
static bool
starts_message (struct mailbox_reader *self, struct from_line line,
                bool after_empty_line)
{
  struct stage *message = self->message;
  if (message_is_in_multipart (message)
      && (line.of_git
          || message_expects_from_line (message, after_empty_line)))
    return false;
  return line.dated
         || ((after_empty_line || message_is_past_last_boundary (message))
             && (line.one_word || !self->first_is_dated));
}

/* Hand on as much of the message as possible in one piece, up to a From line.
   The empty line before a From line or the end of the input is not data, so a
   final empty line is held back until it is clear what follows.  */
static enum step
take_mailbox (struct mailbox_reader *self, struct piece *in)
{
  char const *seen = in->next + self->seen;
  self->seen = 0;
  for (char const *p = in->next; p < in->end; p = find_from (self, in, p))
    {
      int const added = is_added_quote (self, in, p);
      if (added == UNDECIDED)
        return take_until (self, in, p, false);
      if (added && !unquote (self, in, p))
        return STEP_REFUSED;
      if (added || !starts_line (self, in, p))
        continue;

      struct from_line const line
          = from_line_read (p, in->end, in->last, &seen);
      if (!line.size)
        continue;
      char const *stop = before_empty_line (self, in, p);
      if (!feed (self, in, stop, false))
        return STEP_REFUSED;
      if (line.size == UNDECIDED)
        {
          self->seen = MAX (seen - in->next, 0);
          return STEP_WAIT;
        }
      if (starts_message (self, line, stop < p))
        return take_separator (self, in, p + line.size);
    }
  return take_until (self, in, before_empty_line (self, in, in->end),
                     in->last);
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct mailbox_reader *self = (struct mailbox_reader *) stage;
  switch (self->state)
    {
    case FIRST_LINE:
      return check_first_line (self, in);
    case PREAMBLE:
      return take_preamble (self, in);
    case SINGLE:
      return take_until (self, in, in->end, in->last);
    case EMLX:
      return take_emlx (self, in);
    case HTTP:
      return take_http (self, in);
    case NEXT_RESPONSE:
      return take_next_response (self, in);
    case MAILBOX:
      return take_mailbox (self, in);
    default:
      in->next = in->end;
      return STEP_WAIT;
    }
}

struct stage *
mailbox_reader_new (struct stream *stream, struct reading const *reading)
{
  struct mailbox_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, NULL);
  self->payloads = reading->payloads;
  self->message = message_reader_new (stream, reading, &self->container);
  return &self->stage;
}
