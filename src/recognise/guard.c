/* Keep a tolerant decoder from turning labels and the like into bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/guard.h"

#include <stddef.h>

#include "recognise/doubtful-data.h"
#include "recognise/not-data.h"

struct guard
{
  struct stage stage;
  struct guarding how;
  struct stage *next;
  struct rules rules; /* For DOUBTS; all zero if the data is not checked.  */

  /* Most dumps are recognised only from two lines, but under --lines each line
     is a separate value.  So in base16 a copy of the first value is kept until
     the second is judged.  Blank lines do not count.  */
  bool awaits_first_line;
  struct buffer *first_line; /* Null if none is kept.  */
  struct place first_place;

  /* The current value.  */
  bool begun;
  struct place place; /* Where it starts.  */
  struct doubts doubts;
  struct sign sign; /* That of the latest fault that judge has returned.  */

  /* The refusal that is due when the head ends, if any; see defer_refusal.  */
  struct fault deferred;
  struct sink discarded;
};

/* Does the decoder drop characters without knowing what they mean, as under -i
   without --forgiving?  It then takes the 0 of 0x for data, for example.  */
static bool
drops_blindly (struct guard const *self)
{
  return (self->how.mode & (ALLOW_GARBAGE | ALLOW_PASTED)) == ALLOW_GARBAGE;
}

/* Return the fault that TEXT, which starts at PLACE, shows; if any.  LAST says
   that it will grow no more.  */
static struct fault
judge (struct guard *self, struct buffer const *text, struct place place,
       bool last)
{
  bool const skips_colons = self->how.mode & ALLOW_PASTED;
  struct sign sign = recognise (self->stage.stream, buffer_span (text), last,
                                self->how.encoding, skips_colons);
  bool const misleads = sign_is_forgiven (sign)
                            ? drops_blindly (self)
                            : sign.kind && sign.kind != SIGN_POSSIBLE_CHECKSUM;
  if (!misleads)
    return (struct fault){ .kind = FAULT_NONE };
  self->sign = sign;
  return (struct fault){
    .kind = FAULT_NOT_DATA,
    .place = place,
    .subject = self->how.encoding->name,
    .sign = &self->sign,
  };
}

/* Could HEAD be text that is not data, and yet be accepted by the default
   decoder?  That takes a blank, as in "0000 68 69", or an '=' with data after
   it, as in "msg=aGk=".  The decoder itself refuses every other such text, so
   this quick test spares most values a call of recognise.  */
static bool
may_pass_decoder (struct span head)
{
  char const *pad = find_byte (head.start, head.end, '=');
  return find_byte (head.start, head.end, ' ') < head.end
         || find_byte (head.start, head.end, '\t') < head.end
         || (head.end - pad > 1 && pad[1] != '=' && c_isgraph (pad[1]));
}

static bool
is_checking_for_dump (struct guard const *self)
{
  return self->awaits_first_line || self->first_line;
}

static void
keep_first_line (struct guard *self)
{
  struct buffer const *head = self->how.head;
  self->awaits_first_line = false;
  if (!may_pass_decoder (buffer_span (head)))
    return;
  self->first_place = self->place;
  self->first_line = stream_buffer (self->stage.stream);
  buffer_append (self->first_line, head->data, head->size);
  buffer_put (self->first_line, '\n');
}

/* Return a fault if the first value, which has been kept, and the current one
   are two lines of a dump.  */
static struct fault
judge_two_lines (struct guard *self)
{
  struct buffer *lines = self->first_line;
  struct span const second = buffer_span (self->how.head);
  /* od prints "*" in place of repeated lines.  The second offset then comes on
     the line after that, so keep the lines for one more value.  The limit on
     the size is for input that has such lines without end.  */
  if (!span_is_caseless (second, "*") || lines->size > HEAD_SIZE)
    self->first_line = NULL;
  buffer_append (lines, second.start, span_size (second));
  buffer_put (lines, '\n');
  struct fault const fault = judge (self, lines, self->first_place, true);
  return fault.kind && fault.sign->kind == SIGN_DUMP ? fault
                                                     : (struct fault){ 0 };
}

/* Is the head worth the time that it takes to judge it?  */
static bool
needs_judging (struct guard const *self)
{
  if (self->how.mode & ALLOW_GARBAGE)
    return !self->stage.stream->warnings; /* One warning is enough.  */
  return self->how.mode & ALLOW_PASTED
         || may_pass_decoder (buffer_span (self->how.head));
}

/* Return the fault, if any, that the head shows by itself or together with the
   first line.  COMPLETE says that the head will grow no more.  */
static struct fault
find_fault (struct guard *self, bool complete)
{
  struct fault fault = { .kind = FAULT_NONE };
  if (!self->how.encoding)
    return fault;
  if (needs_judging (self))
    fault = judge (self, self->how.head, self->place, complete);
  if (!complete || !is_checking_for_dump (self)
      || span_size (span_trim (buffer_span (self->how.head))) == 0)
    return fault;
  if (self->awaits_first_line)
    keep_first_line (self);
  else if (!fault.kind)
    fault = judge_two_lines (self);
  return fault;
}

/* The value is to be refused with FAULT, unless the decoder finds an error of
   its own in the head.  No more bytes must be written meanwhile, so start
   again with a decoder whose output is dropped.  */
static void
defer_refusal (struct guard *self, struct fault fault)
{
  struct stream *stream = self->stage.stream;
  struct format const format = { .encoding = self->how.encoding };
  sink_init (&self->discarded, stream, 1, sink_drop);
  self->next = decoder_new (stream, &format, self->how.mode, &self->discarded);
  self->deferred = fault;
  stream->place = self->place;
}

/* Like feed_head, after defer_refusal.  A fault of the decoder's own gets the
   sign too, which tells that the output has been withheld.  */
static bool
feed_refused_head (struct guard *self, struct span text, bool last)
{
  struct stream *stream = self->stage.stream;
  if (!stage_feed (self->next, text.start, span_size (text), last))
    stream->fault.sign = self->deferred.sign;
  else if (last || self->how.head->size == HEAD_SIZE)
    stream->fault = self->deferred;
  return !stream->fault.kind;
}

/* Hand on the bytes of the head from TEXT to END, which end the value if
   LAST.  Return false on a fault.  */
static bool
feed_head (struct guard *self, char const *text, char const *end, bool last)
{
  if (self->deferred.kind)
    return feed_refused_head (self, (struct span){ text, end }, last);

  struct stream *stream = self->stage.stream;
  bool const complete = last || self->how.head->size == HEAD_SIZE;
  struct fault const fault = find_fault (self, complete);
  if (!fault.kind)
    return stage_feed (self->next, text, end - text, last);

  if (self->how.mode & ALLOW_GARBAGE
      || fault.sign->kind == SIGN_PADDED_SETTING)
    {
      bool const fed = stage_feed (self->next, text, end - text, last);
      /* Wait until further text cannot change the warning, so that it does not
         depend on how the input is split.  */
      bool const is_final = complete || !fed || fault.sign->envelope;
      if (is_final && !stream->warnings)
        stream_warn (stream, fault);
      return fed;
    }

  /* Under --forgiving the decoder would find no fault of its own.  */
  if (self->how.mode & ALLOW_PASTED)
    {
      stream->fault = fault;
      return false;
    }
  defer_refusal (self, fault);
  return feed_refused_head (self, buffer_span (self->how.head), last);
}

/* Hand on the bytes from TEXT to END, and copy those that belong to the head
   of the value.  Return false on a fault.  */
static bool
feed (struct guard *self, char const *text, char const *end, bool last)
{
  struct buffer *head = self->how.head;
  char const *rest = text;
  if (head->size < HEAD_SIZE)
    {
      rest = within (text, end, HEAD_SIZE - head->size);
      buffer_append (head, text, rest - text);
      if (!feed_head (self, text, rest, last && head->size < HEAD_SIZE))
        {
          /* For empty input, report that instead of the next stage's fault. */
          if (head->size == 0)
            stream_refuse (self->stage.stream, FAULT_EMPTY, NULL);
          return false;
        }
    }
  return head->size < HEAD_SIZE
         || stage_feed (self->next, rest, end - rest, last);
}

/* Warn of DOUBT, unless it is no fault or there has been a warning already. */
static void
warn (struct stream *stream, struct fault doubt)
{
  if (doubt.kind && !stream->warnings)
    stream_warn (stream, doubt);
}

/* Like feed, but check for doubtful data too, and return what a scanner does.
   The decoder is given the text up to each doubt before the warning is issued,
   so that there is no warning if it refuses that text.  Bare data is no
   payload, so any damage that the decoder finds is only one more doubt.  */
static idx_t
feed_checked (struct guard *self, char const *text, char const *end, bool last)
{
  struct stream *stream = self->stage.stream;
  struct piece in = { text, end, last };
  enum fault_kind doubt;
  do
    {
      char const *start = in.next;
      doubt = doubts_add (&self->doubts, &in);
      if (!feed (self, start, in.next, last && !doubt))
        return REFUSED;
      warn (stream, (struct fault){ .kind = doubt });
    }
  while (doubt);
  if (last)
    {
      warn (stream, stream->damage);
      warn (stream, (struct fault){ .kind = doubts_end (&self->doubts) });
    }
  return in.next - text;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct guard *self = (struct guard *) stage;
  bool const checks_doubts = self->rules.format.encoding;
  if (!self->begun)
    {
      self->how.head->size = 0;
      self->place = stage->stream->place;
      if (checks_doubts)
        doubts_begin (&self->doubts, stage->stream->kernel, &self->rules,
                      self->how.min_list_lines, drops_blindly (self));
    }
  self->begun = !last;
  return checks_doubts                  ? feed_checked (self, text, end, last)
         : feed (self, text, end, last) ? end - text
                                        : REFUSED;
}

/* Let the next stage's short cut take records unchecked: it takes only plain
   data, which needs no guard.  The exception is the first two lines of base16,
   because the second line of a dump may be an offset alone, which looks like
   plain data.  */
static char const *
take_records (struct stage *stage, struct record_ends const *ends,
              char const *text, char const *end)
{
  struct guard *self = (struct guard *) stage;
  return is_checking_for_dump (self)
             ? text
             : self->next->take_records (self->next, ends, text, end);
}

struct stage *
guard_new (struct stream *stream, struct guarding const *how,
           struct stage *next)
{
  struct guard *self = stage_new (stream, sizeof *self, scan);
  self->how = *how;
  self->next = next;
  self->awaits_first_line = how->encoding && how->encoding->is_hex;
  if (next->take_records)
    self->stage.take_records = take_records;
  if (how->encoding && how->encoding->is_rfc4648)
    rules_init (&self->rules, &(struct format){ .encoding = how->encoding },
                how->mode);
  if (self->rules.format.encoding && how->min_list_lines)
    lookup_prepare (&self->rules.lookup, stream->kernel);
  return &self->stage;
}
