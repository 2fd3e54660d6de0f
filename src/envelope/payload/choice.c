/* Choose among the payloads of an input, list them, or unpack them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/choice.h"

#include "envelope/payload/media-types.h"
#include "envelope/payload/names.h"

/* Does the reader go on after data that cannot be decoded?  */
static bool
outlasts_damage (struct payloads const *self)
{
  return self->keeps_damaged || choice_takes_many (&self->choice);
}

struct stage *
payload_decoder_of_format (struct stream *stream,
                           struct reading const *reading,
                           struct format const *format, int tolerance,
                           struct sink *out)
{
  bool const outlasts = outlasts_damage (reading->payloads);
  int mode = reading->mode | (outlasts ? MODE_OUTLAST : 0);
  if (!(mode & MODE_STRICT))
    mode |= tolerance | (outlasts ? MODE_SALVAGE : 0);
  return decoder_new (stream, format, mode, out);
}

struct stage *
payload_decoder_new (struct stream *stream, struct reading const *reading,
                     enum encoding_id encoding, int tolerance,
                     struct sink *out)
{
  struct format format = reading->format;
  format.encoding = &encodings[encoding];
  format.no_padding |= reading->envelope->id == ENVELOPE_JWT;
  if (!reading->width_given)
    format.width = reading->envelope->width;
  return payload_decoder_of_format (stream, reading, &format, tolerance, out);
}

/* Have the conduit pass on what follows to TARGET.  */
static void
direct_conduit (struct payloads *self, struct sink *target)
{
  self->conduit.target = target;
  conduit_borrow (&self->conduit);
}

/* Feed the reader, while the conduit has the room of its target.  */
static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct payloads *self = (struct payloads *) stage;
  struct stream *stream = stage->stream;
  conduit_borrow (&self->conduit);
  stream->borrower = &self->conduit.sink;
  bool const fed = stage_feed (self->reader, text, end - text, last);
  conduit_pass_on (&self->conduit);
  stream->borrower = NULL;

  /* After a refusal, the current payload will never end.  So report now any
     invalid data that its decoder has outlasted.  */
  stream->damage.payload = self->count;
  if (!fed && stream->damage.loses_rest)
    stream_report (stream, stream->damage, SEVERITY_ERROR);
  return fed ? end - text : REFUSED;
}

struct payloads *
payloads_new (struct stream *stream, struct choice const *choice,
              bool keeps_damaged, struct sink *out)
{
  struct payloads *self = stage_new (stream, sizeof *self, scan);
  self->choice = *choice;
  self->keeps_damaged = keeps_damaged;
  self->out = out;
  self->scratch = stream_buffer (stream);
  sink_init (&self->discarded, stream, SINK_ROOM / 2, sink_drop);
  self->conduit.target = &self->discarded;
  return self;
}

/* Return where the bytes of a payload that is wanted go.  */
static struct sink *
destination (struct payloads *self)
{
  struct choice const *choice = &self->choice;
  return choice->unpacker             ? &choice->unpacker->sink
         : choice_takes_many (choice) ? &self->discarded
                                      : self->out;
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
  self->conduit.size = 0;
  self->conduit.observer = payload.observer;
  direct_conduit (self, self->wanted ? destination (self) : &self->discarded);
  if (!self->wanted)
    return true;
  if (self->found && choice_wants_sole_payload (&self->choice))
    return stream_refuse (self->stage.stream, FAULT_SECOND_PAYLOAD, noun);
  self->found |= !self->filter_at_end;
  return true;
}

void
payload_warn (struct payloads *self, struct fault warning)
{
  warning.payload = self->count;
  stream_warn (self->stage.stream, warning);
}

/* Nothing is missing if --select finds what it is to write, and if it does not
   there will be an error anyway.  */
void
payloads_pass_over (struct payloads *self, struct fault fault)
{
  bool const is_harmless
      = self->keeps_damaged || choice_selects_one (&self->choice);
  stream_report (self->stage.stream, fault,
                 is_harmless ? SEVERITY_WARNING : SEVERITY_ERROR);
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
  put_row (self, whole && !self->current.undecodable ? self->conduit.size : -1,
           span_of (""));
}

static bool
unpack_payload (struct payloads *self, bool keep)
{
  struct unpacker *unpacker = self->choice.unpacker;
  if (keep && unpacker->save (unpacker, &self->current))
    put_row (self, unpacker->size, unpacker->path);
  return unpacker->finish (unpacker)
         || stream_refuse (self->stage.stream, FAULT_UNPACKING, NULL);
}

bool
payload_end (struct payloads *self)
{
  struct stream *stream = self->stage.stream;
  struct unpacker *unpacker = self->choice.unpacker;
  conduit_pass_on (&self->conduit);
  self->conduit.observer = NULL;
  direct_conduit (self, &self->discarded);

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

  if (!acceptable && !choice_takes_many (&self->choice))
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
  return found || stream_refuse (self->stage.stream, kind, noun);
}
