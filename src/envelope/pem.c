/* Read PEM (RFC 7468 and RFC 1421) and OpenPGP armour.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem.h"

#include "codec/unicode.h"
#include "envelope/payload.h"

enum
{
  /* A longer line is judged by this much of it.  */
  LINE_HEAD = 4096
};

static char const noun[] = "PEM block";

enum state
{
  OUTSIDE,
  HEADERS,
  DATA,
  AFTER_CHECKSUM
};

struct pem_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct stage *decoder;
  struct piece in;

  enum state state;
  bool mid_line;        /* In DATA, blanks do not count.  */
  idx_t header_indent;  /* Of the header that may go on; -1 if none.  */
  struct stage *target; /* The decoder, or null if the block is not wanted.  */
  struct buffer *label;
};

struct line
{
  struct span text; /* Without the blanks around it.  */
  char const *next; /* Past its line end, or past its head.  */
  bool ended;       /* By a line end.  */
};

/* Read the line that comes next.  Return false if it has not all arrived.  */
static bool
peek_line (struct piece const *in, struct line *line)
{
  char const *limit = within (in->next, in->end, LINE_HEAD);
  char const *stop = find_break (in->next, limit);
  *line = (struct line){ span_trim ((struct span){ in->next, stop }), stop,
                         stop < limit };
  if (!line->ended)
    return in->last || stop - in->next == LINE_HEAD;
  int eol = eol_at (stop, in->end, in->last);
  line->next += eol > 0 ? eol : 1;
  return eol != UNDECIDED;
}

static enum step
skip_line (struct pem_reader *self, struct line line)
{
  piece_skip (&self->in, self->stage.stream, line.next);
  self->mid_line = !line.ended;
  return STEP_DONE;
}

static enum step
refuse (struct pem_reader *self, enum fault_kind kind)
{
  return stream_refuse (self->stage.stream, kind, NULL);
}

/* If TEXT is PREFIX, a label and dashes, set *LABEL and return true.  */
static bool
read_label (struct span text, char const *prefix, struct span *label)
{
  if (span_size (text) < (idx_t) (strlen (prefix) + strlen (PEM_DASHES)))
    return false;
  *label = (struct span){ text.start + strlen (prefix),
                          text.end - strlen (PEM_DASHES) };
  return span_starts (text, prefix)
         && span_starts ((struct span){ label->end, text.end }, PEM_DASHES);
}

static enum step
take_outside (struct pem_reader *self, struct line line)
{
  /* Joined files may each have had a byte-order mark.  */
  if (span_starts (line.text, UTF8_BOM))
    line.text.start += strlen (UTF8_BOM);

  struct span label;
  if (read_label (line.text, PEM_END, &label))
    return refuse (self, FAULT_PEM_NO_BEGIN);
  if (!read_label (line.text, PEM_BEGIN, &label))
    {
      bool cut = line.next == self->in.end && self->in.last && !line.ended
                 && span_size (line.text) < MAIL_LINE_MAX
                 && span_starts (line.text, PEM_BEGIN);
      return cut ? refuse (self, FAULT_PEM_NO_END) : skip_line (self, line);
    }
  /* This heads plain text, and has no END; the signature follows.  */
  if (span_equal (label, span_of ("PGP SIGNED MESSAGE")))
    return skip_line (self, line);

  self->label->size = 0;
  buffer_append (self->label, label.start, span_size (label));
  enum verdict verdict = payload_begin (
      self->payloads,
      (struct payload){ buffer_span (self->label), span_of (""), true, false },
      noun);
  if (verdict == PAYLOAD_REFUSED)
    return STEP_REFUSED;
  self->target = verdict == PAYLOAD_DECODE ? self->decoder : NULL;
  self->state = HEADERS;
  self->header_indent = -1;
  return skip_line (self, line);
}

/* A colon alone does not make a header, or a damaged first line of data would
   be dropped unseen.  It also takes something else that data cannot hold.  */
static bool
is_header (struct span text)
{
  char const *p = text.start;
  while (p < text.end && (c_isalnum (*p) || *p == '-'))
    p++;
  return text.start < p && p < text.end && *p == ':'
         && (find_byte (text.start, p, '-') < p || p + 1 == text.end
             || c_isblank (p[1]));
}

static enum step
take_header (struct pem_reader *self, struct line line)
{
  idx_t indent = line.text.start - self->in.next;
  if (span_size (line.text) == 0)
    self->header_indent = -1;
  else if (self->header_indent < 0 || indent <= self->header_indent)
    {
      if (!is_header (line.text))
        {
          self->state = DATA;
          return STEP_DONE;
        }
      self->header_indent = indent;
    }
  return skip_line (self, line);
}

/* Take a line that must be the END of the block.  */
static enum step
take_end (struct pem_reader *self, struct line line)
{
  struct span label;
  if (!read_label (line.text, PEM_END, &label))
    return refuse (self, FAULT_PEM_NO_END);
  if (self->target && !stage_feed (self->target, "", 0, true))
    return STEP_REFUSED;
  if (!span_equal (label, buffer_span (self->label)))
    return refuse (self, FAULT_PEM_OTHER_END);
  payload_end (self->payloads);
  self->state = OUTSIDE;
  return skip_line (self, line);
}

static bool
is_checksum (struct span text)
{
  if (span_size (text) != sizeof "=XXXX" - 1 || *text.start != '=')
    return false;
  for (char const *p = text.start + 1; p < text.end; p++)
    if (!c_isalnum (*p) && *p != '+' && *p != '/')
      return false;
  return true;
}

/* Is P at the start of its line, but for blanks?  */
static bool
starts_line (struct pem_reader const *self, char const *p)
{
  while (p > self->in.next && c_isblank (p[-1]))
    p--;
  return p == self->in.next ? !self->mid_line : p[-1] == '\n' || p[-1] == '\r';
}

static bool
feed_data (struct pem_reader *self, char const *stop)
{
  self->mid_line = !starts_line (self, stop);
  return piece_feed (&self->in, self->stage.stream, stop, self->target, false);
}

/* Hand on the data in one piece, up to a line that may be something else.
   Such lines start with '-' or '=', which are rare in base64.  */
static enum step
take_data (struct pem_reader *self)
{
  char const *end = self->in.end;
  char const *dash = find_byte (self->in.next, end, '-');
  for (char const *p = self->in.next; (p = find_byte (p, dash, '=')) < end;
       p++)
    {
      if (p == dash)
        dash = find_byte (p + 1, end, '-');
      if (!starts_line (self, p))
        continue;

      struct line line;
      if (!feed_data (self, p))
        return STEP_REFUSED;
      if (!peek_line (&self->in, &line))
        return STEP_WAIT;
      if (span_starts (line.text, PEM_DASHES))
        return take_end (self, line);
      if (is_checksum (line.text))
        {
          self->state = AFTER_CHECKSUM;
          return skip_line (self, line);
        }
    }
  return feed_data (self, end);
}

static enum step
take_next (struct pem_reader *self)
{
  struct line line;
  if (self->state == DATA)
    return take_data (self);
  if (!peek_line (&self->in, &line))
    return STEP_WAIT;
  if (self->mid_line)
    return skip_line (self, line);
  if (self->state == OUTSIDE)
    return take_outside (self, line);
  if (self->state == HEADERS)
    return take_header (self, line);
  return span_size (line.text) ? take_end (self, line)
                               : skip_line (self, line);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct pem_reader *self = (struct pem_reader *) stage;
  self->in = (struct piece){ text, end, last };

  enum step step = STEP_DONE;
  while (step == STEP_DONE && self->in.next < end)
    step = take_next (self);
  if (step == STEP_DONE && last)
    step = self->state == OUTSIDE ? payloads_finish (self->payloads, noun)
                                  : refuse (self, FAULT_PEM_NO_END);
  return step == STEP_REFUSED ? REFUSED : self->in.next - text;
}

struct stage *
pem_reader_new (struct stream *stream, struct envelope const *envelope,
                struct reading const *reading)
{
  struct pem_reader *self = stage_new (stream, sizeof *self, scan);
  self->payloads = reading->payloads;
  self->decoder = payload_decoder_new (stream, envelope, reading, BASE64, 0,
                                       reading->payloads->sink);
  self->label = stream_buffer (stream);
  return &self->stage;
}
