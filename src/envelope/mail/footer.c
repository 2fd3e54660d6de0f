/* End a base64 body before the text that a mailing list has added.

   In mail, the decoder skips whatever is not a symbol.  So the letters of a
   footer such as "-- To unsubscribe...", or of a second mail joined to the
   first, would be decoded and added to the attachment.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/footer.h"

#include <string.h>

#include "codec/symbols/symbols.h"
#include "envelope/envelope.h"
#include "envelope/mail/headers/field.h"
#include "stream/line.h"

struct footer_filter
{
  struct stage stage;
  struct stage *decoder;
  struct stage *skipper; /* Takes the footer.  */

  /* The bytes that make a line worth a closer look if they start it: white
     space, and the first byte of "--" or "__".  */
  struct byte_set odd_starts;

  /* The next '=' in the current piece, and the next line that may start
     another mail.  They are kept so that the piece is not searched again at
     each step, and are null until they have been sought.  */
  char const *pad;
  char const *possible_mail;

  struct body_state
  {
    bool begun; /* There has been a symbol.  */
    bool mid_line;
    bool after_empty_line;
    bool after_padding; /* Apart from white space, the last byte was '='.  */
    bool in_footer;
    struct place footer; /* Where that starts.  */
  } seen;
};

/* Does LINE look like the start of another mail?  It may be a From line with a
   time of day, or a header with a blank after its colon and with a well-known
   or hyphenated name.  Either has a colon, which find_possible_mail relies
   on.  */
static bool
starts_mail (struct span line)
{
  struct span name;
  int const size = field_read_name (line.start, line.end, true, &name);
  if (size == 0)
    return is_from_line (line)
           && find_byte (line.start, line.end, ':') < line.end;
  return size < span_size (line) && c_isblank (line.start[size])
         && (field_is_typical_of_mail (name)
             || find_byte (name.start, name.end, '-') < name.end);
}

/* Return the start of the first line from P on that has a colon in its first
   LINE_HEAD bytes, or that may get one when more input arrives.  If there is
   none, return the end of IN.  */
static char const *
find_possible_mail (struct footer_filter const *self, struct piece const *in,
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

/* Has the base64 ended before LINE, given what has been SEEN of the body?  */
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
  if (!is_all_base64 (text))
    return true;
  /* The line has only bytes of base64, but so has a word such as "Thanks".
     After padding, take it for a footer unless it is whole groups, or more of
     the padding, or too long to be prose.  */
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

/* Hand on as much as is surely data.  Stop before a line that starts with one
   of ODD_STARTS or may start a mail, and just after padding.  After padding or
   an empty line, take one line at most, since the next may need a check.  */
static enum step
take_plain_lines (struct footer_filter *self, struct piece *in)
{
  bool const may_have_ended
      = self->seen.after_padding || self->seen.after_empty_line;

  /* Let the decoder take lines that have only symbols.  It stops by itself at
     anything else, which saves searching them first.  */
  char const *plain = may_have_ended
                          ? in->next
                          : decoder_take_wrapped (self->decoder, in->next,
                                                  self->possible_mail);
  if (plain > in->next)
    {
      in->next = plain;
      self->seen.begun = self->seen.mid_line = true;
      if (plain == self->possible_mail)
        return STEP_DONE;
    }

  if (!self->pad || self->pad < in->next)
    self->pad = find_byte (in->next, in->end, '=');
  char const *stop
      = may_have_ended ? find_byte (in->next, self->pad, '\n') : self->pad;
  return feed (
      self, in,
      self->stage.stream->kernel->find_line (
          &self->odd_starts, in->next,
          stop < self->possible_mail ? stop + 1 : self->possible_mail));
}

/* Take a step through a body whose footer has not begun.  */
static enum step
take_data (struct footer_filter *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  struct body_state *seen = &self->seen;
  bool const may_start_footer
      = seen->begun
        && (seen->mid_line
                ? seen->after_padding && c_isblank (*in->next)
                : seen->after_empty_line || seen->after_padding
                      || byte_set_has (&self->odd_starts, *in->next));
  if (!self->possible_mail || self->possible_mail < in->next)
    self->possible_mail = find_possible_mail (self, in, in->next);
  if (!may_start_footer && self->possible_mail > in->next)
    return take_plain_lines (self, in);

  struct line line;
  if (!piece_peek_line (in, &line))
    return STEP_WAIT;
  if (starts_footer (seen, line))
    {
      seen->in_footer = true;
      seen->footer = stream->place;
      return done_if (stage_feed (self->decoder, "", 0, true));
    }
  /* A line that only might have started a mail is like any other.  */
  if (!may_start_footer)
    {
      self->possible_mail
          = find_possible_mail (self, in, find_byte (in->next, in->end, '\n'));
      return take_plain_lines (self, in);
    }
  seen->after_empty_line
      |= !seen->mid_line && span_size (span_trim (line.text)) == 0;
  return feed (self, in, line.next);
}

/* Is TEXT, a line of the footer, more of the base64?  A full line is, unless
   padding has ended the data.  If no data has come at all, so is a short line
   of whole groups.  */
static bool
is_data (struct body_state const *seen, struct span text)
{
  idx_t const size = span_size (text);
  return (size >= LONG_LINE_SYMBOLS
              ? !seen->after_padding
              : !seen->begun && size > 0 && size % 4 == 0)
         && is_all_base64 (text);
}

/* Skip a line of the footer.  If it is data, then what was taken for a footer
   is a damaged line.  */
static enum step
take_footer (struct footer_filter *self, struct piece *in)
{
  struct stream *stream = self->stage.stream;
  struct line line;
  if (!piece_peek_line (in, &line))
    return STEP_WAIT;
  if (is_data (&self->seen, span_trim (line.text)))
    stream_damage (stream, fault_at (FAULT_DATA_IN_FOOTER, self->seen.footer));
  return done_if (piece_feed (in, stream, line.next, self->skipper, false));
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct footer_filter *self = (struct footer_filter *) stage;
  enum step const step = piece_is_empty (in)    ? STEP_WAIT
                         : self->seen.in_footer ? take_footer (self, in)
                                                : take_data (self, in);
  if (step == STEP_WAIT)
    self->pad = self->possible_mail = NULL;
  return step;
}

static bool
finish (struct stage *stage)
{
  struct footer_filter *self = (struct footer_filter *) stage;
  struct body_state const seen = self->seen;
  self->seen = (struct body_state){ .begun = false };
  if (!seen.in_footer)
    return stage_feed (self->decoder, "", 0, true);
  if (!stage->stream->damage.kind)
    stream_warn (stage->stream, fault_at (FAULT_FOOTER, seen.footer));
  return stage_feed (self->skipper, "", 0, true);
}

struct stage *
footer_filter_new (struct stream *stream, struct stage *decoder,
                   struct stage *skipper)
{
  struct footer_filter *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->decoder = decoder;
  self->skipper = skipper;
  byte_set_add (&self->odd_starts, "\n\r \t-_");
  return &self->stage;
}
