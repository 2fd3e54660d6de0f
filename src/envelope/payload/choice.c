/* Choose among the payloads of an input, list them, or unpack them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/choice.h"

#include "envelope/payload/media-types.h"
#include "envelope/payload/names.h"

struct payloads *
payloads_new (struct stream *stream, struct choice const *choice,
              bool keeps_damaged, struct sink *out)
{
  struct payloads *self = stream_alloc (stream, sizeof *self);
  self->stream = stream;
  self->choice = *choice;
  self->keeps_damaged = keeps_damaged;
  self->out = out;
  self->scratch = stream_buffer (stream);
  self->sink = choice->unpacker             ? &choice->unpacker->sink
               : choice_takes_many (choice) ? &self->counter
                                            : out;
  if (self->sink == &self->counter)
    sink_init (&self->counter, stream, 1, sink_drop);
  return self;
}

char const *
payload_extension (struct payload const *payload)
{
  return payload->extension ? payload->extension
                            : extension_of_type (payload->label);
}

/* Is PAYLOAD wanted, leaving aside --include and --exclude?  */
static bool
is_chosen (struct payloads *self, struct payload const *payload,
           int64_t number)
{
  struct choice const *choice = &self->choice;
  enum rank const rank = payload->rank;
  if (choice->select)
    return (choice_takes_many (choice) || !self->found)
           && candidate_is (&(struct candidate){ payload, number, span_of (""),
                                                 self->scratch },
                            choice->select);
  return choice->list || rank == RANK_ATTACHMENT
         || rank == (choice->unpack ? RANK_COMPANION : RANK_BODY);
}

/* Under -E, the filters also see the name that a payload is saved under.  */
static bool
filters_see_saved_name (struct choice const *choice)
{
  return choice->unpacker && choice->adjust_extension
         && choice_has_filters (choice);
}

/* Does the saved name of PAYLOAD depend on its bytes?  It does if --unique
   names it after its digest, or if -E has only its first bytes to tell the
   extension from.  */
static bool
saved_name_depends_on_bytes (struct choice const *choice,
                             struct payload const *payload)
{
  return (choice->unique && span_size (name_base (payload->name)) == 0)
         || (!name_has_extension (payload->name)
             && !payload_extension (payload));
}

/* Do --include and --exclude let PAYLOAD through?  */
static bool
passes_filters (struct payloads *self, struct payload const *payload,
                int64_t number)
{
  struct choice const *choice = &self->choice;
  char const *saved_name
      = filters_see_saved_name (choice)
            ? choice->unpacker->name (choice->unpacker, payload)
            : "";
  struct candidate const candidate
      = { payload, number, span_of (saved_name), self->scratch };
  return (choice->include.count == 0
          || candidate_is_among (&candidate, choice->include))
         && !candidate_is_among (&candidate, choice->exclude);
}

bool
payload_would_be_unpacked (struct payloads *self, struct payload payload)
{
  return self->choice.unpack && is_chosen (self, &payload, -1)
         && passes_filters (self, &payload, -1);
}

bool
payload_begin (struct payloads *self, struct payload payload, char const *noun)
{
  self->current = payload;
  self->open = true;
  self->count++;
  if (self->choice.unpacker)
    self->choice.unpacker->count++;
  self->filter_at_end
      = filters_see_saved_name (&self->choice)
        && saved_name_depends_on_bytes (&self->choice, &payload);
  self->wanted = is_chosen (self, &payload, self->count)
                 && (self->filter_at_end
                     || passes_filters (self, &payload, self->count));
  if (!self->wanted && payload.rank <= RANK_BODY && !self->choice.select
      && self->choice.include.count > 0)
    self->body_matches |= passes_filters (self, &payload, self->count);
  if (!self->wanted)
    return true;
  if (self->found && choice_wants_sole_payload (&self->choice))
    return stream_refuse (self->stream, FAULT_SECOND_PAYLOAD, noun);
  self->found |= !self->filter_at_end;
  return true;
}

void
payload_warn (struct payloads *self, struct fault warning)
{
  warning.payload = self->count;
  stream_warn (self->stream, warning);
}

/* Print the line that --list or --unpack gives for the current payload.  */
static void
put_row (struct payloads *self, int64_t size, struct span path)
{
  struct choice const *choice = &self->choice;
  struct sink *out = self->out;
  struct row const row = { &self->current, choice->input, self->count,
                           size,           path,          self->scratch };
  if (choice->columns.count > 0)
    {
      row_put (&row, choice->columns, out);
      return;
    }

  if (choice->several_inputs)
    row_put_column (&row, COLUMN_INPUT, "", '\t', out);
  for (int id = COLUMN_NUMBER; choice->list && id <= COLUMN_NAME; id++)
    row_put_column (&row, id, "", id < COLUMN_NAME ? '\t' : '\n', out);
  if (choice->unpack)
    {
      sink_write (out, path.start, span_size (path));
      sink_put (out, '\n');
    }
}

static void
list_payload (struct payloads *self, bool whole)
{
  sink_drop (&self->counter);
  put_row (self,
           whole && !self->current.undecodable ? self->counter.dropped : -1,
           span_of (""));
  self->counter.dropped = 0;
}

static bool
unpack_payload (struct payloads *self, bool keep)
{
  struct unpacker *unpacker = self->choice.unpacker;
  if (keep && unpacker->save (unpacker, &self->current))
    put_row (self, unpacker->size, unpacker->path);
  return unpacker->finish (unpacker)
         || stream_refuse (self->stream, FAULT_UNPACKING, NULL);
}

bool
payload_end (struct payloads *self)
{
  struct stream *stream = self->stream;
  struct unpacker *unpacker = self->choice.unpacker;
  bool const was_wanted = self->wanted;
  if (was_wanted && self->filter_at_end)
    self->wanted = passes_filters (self, &self->current, self->count);
  self->found |= self->wanted;

  struct fault damage = stream->damage;
  /* Damage is only a warning if the payload is unwanted or is kept anyway.  */
  bool const acceptable = !damage.kind || !self->wanted
                          || (self->keeps_damaged && !damage.loses_rest);
  self->open = false;
  stream->damage = (struct fault){ .kind = FAULT_NONE };
  damage.payload = self->count;

  if (!acceptable && !payloads_outlast_damage (self))
    {
      stream->fault = damage;
      return false;
    }
  if (damage.kind)
    stream_report (stream, damage,
                   acceptable ? SEVERITY_WARNING : SEVERITY_ERROR);

  if (self->choice.list && self->wanted)
    list_payload (self, acceptable);
  return !unpacker || !was_wanted
         || unpack_payload (self, acceptable && self->wanted);
}

bool
payloads_finish (struct payloads *self, char const *noun)
{
  bool found = self->found;
  enum fault_kind kind
      = self->count == 0     ? FAULT_NO_PAYLOAD
        : self->body_matches ? FAULT_ONLY_BODIES
        : self->choice.select || choice_has_filters (&self->choice)
            ? FAULT_NO_MATCH
            : FAULT_NO_ATTACHMENT;
  self->found = false;
  self->count = 0;
  return found || stream_refuse (self->stream, kind, noun);
}
