/* End a base64 body before the text that a mailing list has added.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/footer.h"

#include "codec/symbols/symbols.h"
#include "envelope/mail/headers/field.h"
#include "stream/line.h"

struct footer_filter
{
  struct stage stage;
  struct stage *decoder;
  struct byte_set odd_starts; /* Of empty lines and of rules.  */

  /* In the current piece, once they have been sought: the next '=', and the
     next line that may start another mail.  */
  char const *pad;
  char const *head;

  struct body_state
  {
    bool begun; /* There has been a symbol.  */
    bool mid_line;
    bool after_empty_line;
    bool after_padding; /* It is the last thing so far but white space.  */
    bool in_footer;
  } seen;
};

static bool
is_base64_byte (int byte)
{
  return is_base64_symbol (byte) || byte == '=';
}

/* Both a header and a dated From line have a colon.  */
static bool
starts_mail (struct span line)
{
  struct span name;
  int const size = field_read_name (line.start, line.end, true, &name);
  if (size == 0)
    return is_from_line (line)
           && find_byte (line.start, line.end, ':') < line.end;
  return size < span_size (line) && c_isblank (line.start[size])
         && (field_is_of_mail (name) || field_is_of_message (name)
             || find_byte (name.start, name.end, '-') < name.end);
}

/* Return the start of the first line from P on that has a colon in its head,
   or may yet get one; or else the end.  */
static char const *
find_possible_head (struct footer_filter const *self, struct piece const *in,
                    char const *p)
{
  for (bool at_start = !self->seen.mid_line; p < in->end; at_start = false)
    {
      char const *colon = find_byte (p, in->end, ':');
      char const *reach = colon - p > LINE_HEAD ? colon - LINE_HEAD : p;
      char const *lf = memrchr (reach, '\n', colon - reach);
      if (colon == in->end && in->last)
        break;
      if (lf || (at_start && reach == p))
        return lf ? lf + 1 : p;
      p = find_byte (colon, in->end, '\n');
    }
  return in->end;
}

static bool
starts_footer (struct body_state const *seen, struct line line)
{
  if (starts_mail (line.text))
    return true;
  if (!seen->begun)
    return false;
  if (span_starts (line.text, "--") || span_starts (line.text, "__"))
    return true;
  if (!seen->after_empty_line && !seen->after_padding)
    return false;

  struct span const text = span_trim (line.text);
  if (skip_while (text.start, text.end, is_base64_byte) < text.end)
    return true;
  /* The padding itself may go on, and a very long line is no prose.  */
  return seen->after_padding && span_size (text) % 4 && *text.start != '='
         && span_size (line.text) < LINE_HEAD;
}

/* Hand on the text up to STOP.  */
static enum step
feed (struct footer_filter *self, struct piece *in, char const *stop)
{
  struct body_state *seen = &self->seen;
  struct span const text = span_trim ((struct span){ in->next, stop });
  if (span_size (text) > 0)
    {
      seen->after_padding = text.end[-1] == '=';
      seen->after_empty_line = false;
    }
  for (char const *p = text.start; p < text.end && !seen->begun; p++)
    seen->begun = is_base64_symbol (*p);
  seen->mid_line = stop[-1] != '\n';
  return done_if (
      piece_feed (in, self->stage.stream, stop, self->decoder, false));
}

/* Hand on as much as is surely data, in one piece: up to a line that starts
   oddly, or to just after padding.  */
static enum step
take_plain_lines (struct footer_filter *self, struct piece *in)
{
  bool const doubted = self->seen.after_padding || self->seen.after_empty_line;

  /* The decoder gets through plain lines without any search.  */
  char const *plain
      = doubted ? in->next
                : decoder_take_wrapped (self->decoder, in->next, self->head);
  if (plain > in->next)
    {
      in->next = plain;
      self->seen.begun = self->seen.mid_line = true;
      if (plain == self->head)
        return STEP_DONE;
    }

  if (!self->pad || self->pad < in->next)
    self->pad = find_byte (in->next, in->end, '=');
  char const *stop
      = doubted ? find_byte (in->next, self->pad, '\n') : self->pad;
  return feed (self, in,
               self->stage.stream->kernel->find_line (
                   &self->odd_starts, in->next,
                   stop < self->head ? stop + 1 : self->head));
}

static enum step
take_data (struct footer_filter *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  struct body_state *seen = &self->seen;
  bool const doubtful
      = seen->begun
        && (seen->mid_line
                ? seen->after_padding && c_isblank (*in->next)
                : seen->after_empty_line || seen->after_padding
                      || byte_set_has (&self->odd_starts, *in->next));
  if (!self->head || self->head < in->next)
    self->head = find_possible_head (self, in, in->next);
  if (!doubtful && self->head > in->next)
    return take_plain_lines (self, in);

  struct line line;
  if (!piece_peek_line (in, &line))
    return STEP_WAIT;
  if (starts_footer (seen, line))
    {
      seen->in_footer = true;
      stream_warn (stream, stream_fault (stream, FAULT_FOOTER));
      return done_if (stage_feed (self->decoder, "", 0, true));
    }
  seen->after_empty_line |= seen->begun && !seen->mid_line
                            && span_size (span_trim (line.text)) == 0;
  return feed (self, in, line.next);
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct footer_filter *self = (struct footer_filter *) stage;
  if (self->seen.in_footer)
    piece_skip (in, stage->stream, in->end);
  enum step const step
      = piece_is_empty (in) ? STEP_WAIT : take_data (self, in);
  if (step == STEP_WAIT)
    self->pad = self->head = NULL;
  return step;
}

static bool
finish (struct stage *stage)
{
  struct footer_filter *self = (struct footer_filter *) stage;
  bool const has_ended = self->seen.in_footer;
  self->seen = (struct body_state){ .begun = false };
  return has_ended || stage_feed (self->decoder, "", 0, true);
}

struct stage *
footer_filter_new (struct stream *stream, struct stage *decoder)
{
  struct footer_filter *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->decoder = decoder;
  byte_set_add (&self->odd_starts, "\n\r \t-_");
  return &self->stage;
}
