/* Choose among the payloads of an input, list them, or unpack them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/choice.h"

#include "envelope/payload/names.h"
#include "intprops.h"
#include "envelope/payload/media-types.h"

static void
count_and_drop (struct sink *sink)
{
  ((struct payloads *) sink)->size += sink->next - sink->start;
  sink->next = sink->start;
}

struct payloads *
payloads_new (struct stream *stream, struct choice const *choice,
              bool forgiving, struct sink *out)
{
  struct payloads *self = stream_alloc (stream, sizeof *self);
  self->stream = stream;
  self->choice = *choice;
  self->forgiving = forgiving;
  self->out = out;
  self->shown = stream_buffer (stream);
  self->sink = choice->unpacker             ? &choice->unpacker->sink
               : choice_takes_many (choice) ? &self->counter
                                            : out;
  if (self->sink == &self->counter)
    sink_init (&self->counter, stream, 1, count_and_drop);
  return self;
}

/* Return TEXT as a list shows it.  That lasts until the next call.  */
static struct span
shown (struct payloads *self, struct span text)
{
  self->shown->size = 0;
  name_show (text, self->shown);
  return buffer_span (self->shown);
}

char const *
payload_extension (struct payload const *payload,
                   struct file_format const *format)
{
  char const *extension = payload->extension
                              ? payload->extension
                              : extension_of_type (payload->label);
  return extension || !format ? extension : format->extension;
}

/* Would PAYLOAD be wanted, but for the filters?  */
static bool
is_chosen (struct payloads *self, struct payload const *payload,
           int64_t number)
{
  struct choice const *choice = &self->choice;
  enum rank const rank = payload->rank;
  if (choice->select)
    return (choice_takes_many (choice) || !self->found)
           && candidate_is (&(struct candidate){ payload, number, span_of (""),
                                                 self->shown },
                            choice->select);
  return choice->list || rank == RANK_ATTACHMENT
         || rank == (choice->unpack ? RANK_COMPANION : RANK_BODY);
}

static bool
passes_filters (struct payloads *self, struct payload const *payload,
                int64_t number, struct file_format const *format)
{
  struct choice const *choice = &self->choice;
  if (!choice_has_filters (choice))
    return true;
  char file[FILE_NAME_MAX + 1] = "";
  if (choice->adjust_extension)
    name_for_file (file, &(struct naming){ payload->name,
                                           payload_extension (payload, format),
                                           .number = number });
  struct candidate const candidate
      = { payload, number, span_of (file), self->shown };
  return (choice->include.count == 0
          || candidate_is_among (&candidate, choice->include))
         && !candidate_is_among (&candidate, choice->exclude);
}

bool
payload_would_be_unpacked (struct payloads *self, struct payload payload)
{
  return self->choice.unpack && is_chosen (self, &payload, -1)
         && passes_filters (self, &payload, -1, NULL);
}

enum verdict
payload_begin (struct payloads *self, struct payload payload, char const *noun)
{
  self->current = payload;
  self->open = true;
  self->count++;
  if (self->choice.unpacker)
    self->choice.unpacker->count++;
  self->awaits_format = self->choice.unpacker && self->choice.adjust_extension
                        && choice_has_filters (&self->choice)
                        && !payload_extension (&payload, NULL);
  self->wanted = is_chosen (self, &payload, self->count)
                 && (self->awaits_format
                     || passes_filters (self, &payload, self->count, NULL));
  if (!self->wanted)
    return PAYLOAD_SKIP;
  if (self->found && choice_is_obvious (&self->choice))
    {
      stream_refuse (self->stream, FAULT_SECOND_PAYLOAD, noun);
      return PAYLOAD_REFUSED;
    }
  self->found |= !self->awaits_format;
  return self->choice.list && payload.undecodable ? PAYLOAD_SKIP
                                                  : PAYLOAD_DECODE;
}

static void
put_number (struct sink *out, int64_t number)
{
  /* printf would show in the time for a list of short mails.  */
  char digits[INT_STRLEN_BOUND (int64_t)];
  char *const end = digits + sizeof digits;
  char *p = end;
  do
    *--p = (char) ('0' + number % 10);
  while ((number /= 10) > 0);
  sink_write (out, p, end - p);
}

static void
put_column (struct payloads *self, struct span text)
{
  text = shown (self, text);
  sink_put (self->out, '\t');
  sink_write (self->out, text.start, span_size (text));
}

static void
put_row (struct payloads *self, bool whole)
{
  count_and_drop (&self->counter);
  sink_write (self->out, self->choice.line_start.start,
              span_size (self->choice.line_start));
  put_number (self->out, self->count);
  sink_put (self->out, '\t');
  if (whole && !self->current.undecodable)
    put_number (self->out, self->size);
  else
    sink_put (self->out, '-');
  put_column (self, self->current.label);
  put_column (self, self->current.name);
  sink_put (self->out, '\n');
  self->size = 0;
}

bool
payload_end (struct payloads *self)
{
  struct stream *stream = self->stream;
  struct unpacker *unpacker = self->choice.unpacker;
  bool const decoded = self->wanted;
  if (decoded && self->awaits_format)
    self->wanted = passes_filters (self, &self->current, self->count,
                                   unpacker->format (unpacker));
  self->found |= self->wanted;

  struct fault damage = stream->damage;
  bool const whole = !damage.kind || !self->wanted || self->forgiving;
  self->open = false;
  stream->damage.kind = FAULT_NONE;
  damage.payload = self->count;

  if (!whole && !payloads_outlast_damage (self))
    {
      stream->fault = damage;
      return false;
    }
  if (damage.kind)
    stream_report (stream, damage, whole ? SEVERITY_WARNING : SEVERITY_ERROR);

  if (self->choice.list && self->wanted)
    put_row (self, whole);
  return !unpacker || !decoded
         || unpacker->finish (unpacker,
                              whole && self->wanted ? &self->current : NULL)
         || stream_refuse (stream, FAULT_UNPACKING, NULL);
}

bool
payloads_finish (struct payloads *self, char const *noun)
{
  bool found = self->found;
  enum fault_kind kind
      = self->count == 0 ? FAULT_NO_PAYLOAD
        : self->choice.select || choice_has_filters (&self->choice)
            ? FAULT_NO_MATCH
            : FAULT_NO_ATTACHMENT;
  self->found = false;
  self->count = 0;
  return found || stream_refuse (self->stream, kind, noun);
}
