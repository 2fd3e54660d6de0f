/* Choose among the payloads of an input, list them, or unpack them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_CHOICE_H
#define BASENC_ENVELOPE_PAYLOAD_CHOICE_H

#include <stddef.h>
#include <stdint.h>

#include "envelope/envelope.h"
#include "envelope/formats/formats.h"
#include "envelope/payload/columns.h"
#include "envelope/payload/conduit.h"
#include "envelope/payload/filter.h"

/* The callbacks through which --unpack saves payloads.  The core does no I/O,
   so io/files/unpack.c supplies them.  */
struct unpacker
{
  struct sink sink; /* Receives the bytes of the current payload.  */
  int64_t count;    /* The payloads so far, wanted or not, in all inputs.  */
  struct payload const *payload; /* The current one.  */

  /* The path and size of the file that has just been saved.  */
  struct span path;
  int64_t size;

  /* Save the bytes written to SINK as a file.  Return false if none was made,
     because --unique found it already there or because of an error.  */
  bool (*save) (struct unpacker *, struct payload const *);

  /* Get ready for the next payload, and return false if there has been an
     error.  After a file has been saved, signals are deferred until this call,
     so that its line of output is not lost; call it as soon as that line has
     been printed.  */
  bool (*finish) (struct unpacker *);
};

/* Puts each payload that is wanted in a new envelope, for --to=pem.  */
struct rewriter
{
  struct sink sink; /* Receives the bytes of the current payload.  */

  /* Start on PAYLOAD, which may prove not to be wanted, and change it to
     describe the result.  Return false if the run must stop.  */
  bool (*begin) (struct rewriter *, struct payload *payload);

  /* All the bytes of a payload that is wanted have come.  Record damage if
     they do not fit the new envelope.  */
  void (*check) (struct rewriter *);

  /* End that payload.  Unless KEEP, write no more of it.  */
  void (*end) (struct rewriter *, bool keep);
};

/* The options that say what to do with the payloads.  Without --list, --select
   or --unpack, the payloads that are wanted go to the output, and there must
   be just one unless they are rewritten.  */
struct choice
{
  bool list;
  char const *select;
  struct patterns include;
  struct patterns exclude;
  char const *unpack;    /* The directory for --unpack, or null.  */
  bool adjust_extension; /* -E; see payload_added_extension.  */
  bool unique;
  bool allow_empty;
  struct columns columns; /* From --fields; none means the default ones.  */
  struct span input;      /* The name of the current input.  */

  /* There are several inputs, or a directory, so the default columns start
     with the input's name.  */
  bool several_inputs;

  struct unpacker *unpacker; /* If null, unpacking makes no files.  */
  struct rewriter *rewriter; /* Null except in a pipeline for --to=pem.  */

  /* This is told of any secret that goes to the output, unless it is null.  */
  struct secrecy *secrecy;
};

/* Is the output a line for each payload, and not its bytes?  Then there may be
   any number of inputs.  */
static inline bool
choice_prints_lines (struct choice const *choice)
{
  return choice->list || choice->unpack;
}

/* Does CHOICE accept any number of payloads?  */
static inline bool
choice_takes_many (struct choice const *choice)
{
  return choice_prints_lines (choice) || (choice->rewriter && !choice->select);
}

static inline bool
choice_has_filters (struct choice const *choice)
{
  return choice->include.count > 0 || choice->exclude.count > 0;
}

/* May an input lack the wanted payloads without an error of its own?  It may
   under --allow-empty, or if it is one of several.  */
static inline bool
choice_excuses_absence (struct choice const *choice)
{
  return choice->several_inputs || choice->allow_empty;
}

/* Is just the first payload that --select matches to be written?  */
static inline bool
choice_selects_one (struct choice const *choice)
{
  return !choice_takes_many (choice) && choice->select;
}

/* Is a single payload to be written without --select to say which?  Then a
   second candidate that passes the filters is an error.  */
static inline bool
choice_wants_sole_payload (struct choice const *choice)
{
  return !choice_takes_many (choice) && !choice->select;
}

/* Applies a choice to the payloads of one input.  A reader calls payload_begin
   and payload_end around each, and writes its bytes to payloads_sink.  */
struct payloads
{
  /* The input is fed to this stage, which hands it on to READER.  */
  struct stage stage;
  struct stage *reader;

  struct choice choice;
  bool keeps_damaged; /* --forgiving: damage costs only a warning.  */

  /* A pattern such as image/png can match a payload by its first bytes.  */
  bool chooses_by_format;

  struct sink *out;
  struct conduit conduit;
  struct sink discarded; /* Its target for bytes that are not to be kept.  */
  struct sink held;      /* Its target while the verdict is AWAITS_HEAD.  */
  struct buffer *scratch;

  struct payload current;
  bool open;        /* CURRENT has begun and not yet ended.  */
  char const *noun; /* What messages call it.  */
  enum verdict
  {
    UNWANTED,
    AWAITS_HEAD, /* That depends on its first bytes, which have yet to come. */
    WANTED,      /* It is to be written, listed or saved.  */
    ONE_TOO_MANY /* It would be, but only one may be, and this is a second.  */
  } verdict;
  bool misread; /* See payload_note_misreading.  */

  int64_t count; /* The payloads begun so far, and so the number of CURRENT. */
  bool found;    /* Some payload has been wanted.  */

  /* --include matched a body, which only --select would take.  If nothing is
     found, the error says so.  */
  bool body_matches;
};

/* Return the state for one input.  The chosen payload, or the lines that
   --list and --unpack print, go to OUT.  The caller then sets READER.  */
struct payloads *payloads_new (struct stream *, struct choice const *,
                               bool keeps_damaged, struct sink *out);

static inline struct sink *
payloads_sink (struct payloads *self)
{
  return &self->conduit.sink;
}

/* Return a decoder for the payloads that are in ENCODING.  TOLERANCE holds the
   mode flags that their envelope adds, which --strict ignores.  */
struct stage *payload_decoder_new (struct stream *, struct reading const *,
                                   enum encoding_id encoding, int tolerance,
                                   struct sink *out);

/* Likewise, for payloads in a FORMAT that is not the envelope's own.  */
struct stage *payload_decoder_with (struct stream *, struct reading const *,
                                    struct format const *format, int tolerance,
                                    struct sink *out);

/* Begin a payload, whose label and name must last until payload_end.  Return
   false if only one is wanted and this is a second.  NOUN, such as
   "attachment", is what the error message calls a payload.  */
bool payload_begin (struct payloads *, struct payload, char const *noun);

/* Does the choice need the first bytes of the current payload?  It finds them
   in what is decoded, unless the reader can show them beforehand.  */
static inline bool
payload_awaits_head (struct payloads const *self)
{
  return self->verdict == AWAITS_HEAD;
}

/* If payload_awaits_head, show the choice that the payload starts with HEAD.
   IS_WHOLE says that it has no more bytes.  */
void payload_preview (struct payloads *, struct span head, bool is_whole);

/* Is the current payload to be written, listed or saved?  Call this only when
   all its bytes have come.  */
bool payload_is_wanted (struct payloads *);

/* Should the current payload be decoded?  Yes if it is or may be wanted,
   unless
   --list meets an unknown encoding.  */
static inline bool
payload_is_decoded (struct payloads const *self)
{
  return (self->verdict == WANTED || self->verdict == AWAITS_HEAD)
         && !(self->choice.list && self->current.undecodable);
}

/* Likewise, unless it is known to be damaged and will not be kept.  */
static inline bool
payload_needs_bytes (struct payloads const *self)
{
  return payload_is_decoded (self)
         && (!self->stage.stream->damage.kind || self->keeps_damaged);
}

/* Return the stage to feed the current payload to: DECODER, or null if its
   bytes are not needed.  */
static inline struct stage *
payload_target (struct payloads const *self, struct stage *decoder)
{
  return payload_needs_bytes (self) ? decoder : NULL;
}

/* Would the user want to hear that the current payload may have been misread?
   That includes one that --list, --unpack or a filter passes over, since that
   may be due to the misreading.  */
static inline bool
payload_is_checked (struct payloads const *self)
{
  return self->verdict != UNWANTED || choice_takes_many (&self->choice)
         || choice_has_filters (&self->choice);
}

/* Record DAMAGE that leaves the name and type of the current payload in doubt.
   Under --list and --unpack, that is an error even if it is not wanted.  */
static inline void
payload_note_misreading (struct payloads *self, struct fault damage)
{
  stream_damage (self->stage.stream, damage);
  self->misread = true;
}

/* Let the current payload's observer see all that has been written so far.  */
static inline void
payload_show_observer (struct payloads *self)
{
  conduit_pass_on (&self->conduit);
}

/* Report FAULT, which says that a payload has been seen but is not read.  */
void payloads_pass_over (struct payloads *, struct fault);

/* Return the extension that -E adds to the name of PAYLOAD, or null.  FORMAT
   is that of its bytes, or null.  A name that has an extension gets another
   only if the format shows that one to be wrong.  */
char const *payload_added_extension (struct payload const *payload,
                                     struct file_format const *format);

/* Would --unpack save this forwarded message, if it were a payload?  The
   reader descends into it instead, so it has no number.  */
bool payload_would_be_unpacked (struct payloads *, struct payload);

/* Give a WARNING that names the current payload.  */
void payload_warn (struct payloads *, struct fault warning);

/* End the current payload, and list or save it if it is wanted.  Turn any
   damage that the stream has recorded into a refusal, an error or a warning.
   Return false if the run must stop.  */
bool payload_end (struct payloads *);

/* Call this at the end of the input.  Refuse it, and return false, if no
   payload was wanted.  NOUN is as for payload_begin.  */
bool payloads_finish (struct payloads *, char const *noun);

#endif
