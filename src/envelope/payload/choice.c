/* Choose among the payloads of an input, list them, or unpack them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/choice.h"

#include <stddef.h>

#include "envelope/formats/svg.h"
#include "envelope/payload/media-types.h"
#include "envelope/payload/names.h"

enum
{
  /* The most bytes of a payload that are held until its format is known.  Only
     the prolog of an SVG takes more than SIGNATURE_MAX.  */
  HELD_MAX = 4096
};

/* Does the reader go on after data that cannot be decoded?  It must if that
   may be in a payload which is decoded only to see its format.  */
static bool
outlasts_damage (struct payloads const *self)
{
  return self->keeps_damaged || self->chooses_by_format
         || choice_takes_many (&self->choice);
}

struct stage *
payload_decoder_with (struct stream *stream, struct reading const *reading,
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
  return payload_decoder_with (stream, reading, &format, tolerance, out);
}

/* Return where the bytes of a payload that is wanted go.  */
static struct sink *
destination (struct payloads *self)
{
  struct choice const *choice = &self->choice;
  return choice->rewriter               ? &choice->rewriter->sink
         : choice->unpacker             ? &choice->unpacker->sink
         : choice_prints_lines (choice) ? &self->discarded
                                        : self->out;
}

char const *
payload_added_extension (struct payload const *payload,
                         struct file_format const *format)
{
  struct span const extension = name_extension (payload->name);
  if (format && format->media_type)
    return span_is_caseless (extension, format->extension)
                   || span_is_one_of_caseless (extension,
                                               format->other_extensions)
               ? NULL
               : format->extension;
  if (payload->extension)
    return span_is_caseless (extension, payload->extension)
               ? NULL
               : payload->extension;
  if (name_has_extension (payload->name))
    return NULL;
  char const *declared = extension_of_type (payload->label);
  return declared ? declared : format ? format->extension : NULL;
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

/* Do --include and --exclude let PAYLOAD through?  */
static bool
passes_filters (struct payloads *self, struct payload const *payload,
                int64_t number)
{
  struct choice const *choice = &self->choice;
  char saved_name[FILE_NAME_MAX + 1];
  *saved_name = '\0';
  struct file_format const *saved_format
      = choice->rewriter ? NULL : payload->format;
  if (filters_see_saved_name (choice))
    name_for_file (saved_name, &(struct naming){
                                   .name = payload->name,
                                   .extension = payload_added_extension (
                                       payload, saved_format),
                                   .number = choice->unpacker->count,
                               });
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

/* Might the format of the current payload change whether it is wanted, or its
   line of output?  */
static bool
depends_on_format (struct payloads const *self)
{
  struct choice const *choice = &self->choice;
  bool const role_matters = choice->unpack || choice_has_filters (choice)
                            || columns_have (choice->columns, COLUMN_ROLE);
  return (self->chooses_by_format
          && !(self->found && choice_selects_one (choice)))
         || (self->current.rank <= RANK_BODY && role_matters)
         || filters_see_saved_name (choice);
}

/* Decide whether the current payload, which is of FORMAT, is wanted.  */
static void
decide (struct payloads *self, struct file_format const *format)
{
  struct payload *payload = &self->current;
  struct choice const *choice = &self->choice;
  payload->format = format;
  /* A file is never a body, whatever its headers say.  */
  if (format && format != &svg_format && payload->rank <= RANK_BODY)
    payload->rank
        = payload->rank == RANK_BODY ? RANK_ATTACHMENT : RANK_COMPANION;

  bool const wanted = is_chosen (self, payload, self->count)
                      && passes_filters (self, payload, self->count);
  if (!wanted && payload->rank <= RANK_BODY && !choice->select
      && choice->include.count > 0)
    self->body_matches |= passes_filters (self, payload, self->count);
  self->verdict = !wanted ? UNWANTED
                  : self->found && choice_wants_sole_payload (choice)
                      ? ONE_TOO_MANY
                      : WANTED;
  self->found |= wanted;
  self->conduit.target
      = self->verdict == WANTED ? destination (self) : &self->discarded;
}

/* Would it matter if the current payload were an SVG?  That can only give its
   name an extension for the filters to see.  */
static bool
svg_matters (struct payloads const *self)
{
  return filters_see_saved_name (&self->choice)
         && !payload_added_extension (&self->current, NULL)
         && !name_has_extension (self->current.name);
}

/* If HEAD, the start of the current payload, shows enough of its format,
   decide and return true.  If IS_WHOLE, always decide.  */
static bool
decide_by_head (struct payloads *self, struct span head, bool is_whole)
{
  head.end = within (head.start, head.end, HELD_MAX);
  struct file_format const *format = binary_format_of (head);
  struct svg svg = { .progress = svg_matters (self) ? SVG_PROLOG : SVG_NONE };
  svg_read (&svg, head);
  if (!format && !is_whole && span_size (head) < HELD_MAX
      && (span_size (head) < SIGNATURE_MAX || svg.progress == SVG_PROLOG))
    return false;
  decide (self, svg_is_known (&svg) ? &svg_format : format);
  return true;
}

/* Pass on the bytes that are held, if they decide the choice.  Otherwise have
   this called again when more have come.  IS_WHOLE says that no more will.  */
static void
release_held (struct payloads *self, bool is_whole)
{
  struct sink *held = &self->held;
  idx_t const size = held->next - held->start;
  if (!decide_by_head (self, (struct span){ held->start, held->next },
                       is_whole))
    {
      /* Look again after each byte, and later each time the size doubles.  */
      held->limit = held->next + (size < SIGNATURE_MAX ? 1 : size);
      return;
    }
  sink_write (self->conduit.target, held->start, size);
  sink_reserve (self->conduit.target);
  held->next = held->start;
}

static void
drain_held (struct sink *sink)
{
  release_held ((void *) ((char *) sink - offsetof (struct payloads, held)),
                false);
}

/* No more bytes of the current payload will come, so decide if need be.  */
static void
settle (struct payloads *self)
{
  conduit_pass_on (&self->conduit);
  if (self->verdict == AWAITS_HEAD)
    {
      release_held (self, true);
      conduit_borrow (&self->conduit);
    }
}

void
payload_preview (struct payloads *self, struct span head, bool is_whole)
{
  if (decide_by_head (self, head, is_whole))
    conduit_borrow (&self->conduit);
}

bool
payload_is_wanted (struct payloads *self)
{
  settle (self);
  return self->verdict == WANTED;
}

/* Feed the reader, while the conduit has the room of its target.  */
static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct payloads *self = (struct payloads *) stage;
  struct stream *stream = stage->stream;
  conduit_borrow (&self->conduit);
  stream->borrower = &self->conduit.sink;
  stream->drain_borrower = conduit_drain;
  bool const fed = stage_feed (self->reader, text, end - text, last);
  conduit_pass_on (&self->conduit);
  stream->drain_borrower = NULL;
  /* Hold back no bytes that need not be, since the next read may wait.  */
  if (fed)
    sink_reserve (&self->held);
  else
    settle (self);

  /* After a refusal, the current payload will never end.  So report now any
     invalid data that its decoder has outlasted.  */
  stream->damage.payload = self->count;
  if (!fed && stream->damage.beyond_saving)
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
  self->chooses_by_format
      = (choice->select && pattern_may_match_format (choice->select))
        || patterns_may_match_format (choice->include)
        || patterns_may_match_format (choice->exclude);
  self->out = out;
  self->scratch = stream_buffer (stream);
  sink_init (&self->discarded, stream, SINK_ROOM / 2, sink_drop);
  sink_init (&self->held, stream, (idx_t) 2 * HELD_MAX, drain_held);
  self->conduit.target = &self->discarded;
  return self;
}

static bool
refuse_second (struct payloads *self)
{
  return stream_refuse (self->stage.stream, FAULT_SECOND_PAYLOAD, self->noun);
}

bool
payload_begin (struct payloads *self, struct payload payload, char const *noun)
{
  self->current = payload;
  self->noun = noun;
  self->open = true;
  self->misread = false;
  self->count++;
  if (self->choice.unpacker)
    {
      self->choice.unpacker->count++;
      self->choice.unpacker->payload = &self->current;
    }

  struct rewriter *rewriter = self->choice.rewriter;
  if (rewriter && !rewriter->begin (rewriter, &self->current))
    return false;

  self->verdict = AWAITS_HEAD;
  self->held.limit = self->held.start + 1;
  self->conduit = (struct conduit){ .target = &self->held,
                                    .observer = payload.observer };
  if (!depends_on_format (self))
    decide (self, NULL);
  conduit_borrow (&self->conduit);
  return self->verdict != ONE_TOO_MANY || refuse_second (self);
}

void
payload_warn (struct payloads *self, struct fault warning)
{
  warning.payload = self->count;
  stream_warn (self->stage.stream, warning);
}

/* A payload that is passed over is an error.  It is only a warning under
   --forgiving, and when --select is to write one payload, since that run fails
   anyway if it finds no match.  */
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
  bool const takes_many = choice_takes_many (&self->choice);
  bool const wanted = payload_is_wanted (self);
  self->open = false;
  self->conduit.observer = NULL;
  self->conduit.target = &self->discarded;
  conduit_borrow (&self->conduit);
  if (self->verdict == ONE_TOO_MANY)
    return refuse_second (self);

  struct rewriter *rewriter = wanted ? self->choice.rewriter : NULL;
  if (rewriter)
    rewriter->check (rewriter);

  /* Damage is only a warning if the payload is unwanted or is kept anyway.  */
  struct fault *damage = &stream->damage;
  bool const matters = wanted || (self->misread && takes_many);
  bool const acceptable = !damage->kind || !matters
                          || (self->keeps_damaged && !damage->beyond_saving);
  damage->payload = self->count;
  if (!acceptable && !takes_many)
    stream->fault = *damage;
  else if (damage->kind)
    stream_report (stream, *damage,
                   acceptable ? SEVERITY_WARNING : SEVERITY_ERROR);
  damage->kind = FAULT_NONE;
  damage->beyond_saving = false;

  if (rewriter)
    rewriter->end (rewriter, acceptable);
  if (wanted && !choice_prints_lines (&self->choice))
    secrecy_withhold (self->choice.secrecy, self->current.withheld);
  if (wanted && self->choice.list)
    list_payload (self, acceptable);
  if (wanted && self->choice.unpacker)
    return unpack_payload (self, acceptable);
  return acceptable || takes_many;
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
