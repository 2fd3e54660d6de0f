/* Choose among the payloads of an input, list them, or unpack them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_ENVELOPE_PAYLOAD_CHOICE_H
#define BASENC_ENVELOPE_PAYLOAD_CHOICE_H

#include "envelope/envelope.h"
#include "envelope/payload/fields.h"
#include "envelope/payload/filter.h"
#include "stream/sink.h"

/* Whatever makes files of payloads.  */
struct unpacker
{
  struct sink sink;
  int64_t count; /* The payloads so far, wanted or not, in all inputs.  */

  struct span path; /* Of the file that has just been saved.  */
  int64_t size;     /* Likewise.  */
  /* Return the name that the payload gets unless that is taken.  It may depend
     on what the sink has had.  */
  char const *(*name) (struct unpacker *, struct payload const *);
  /* Make a file of what the sink has had.  Return false if none was made,
 because it is there already or because of an error.  */
  bool (*save) (struct unpacker *, struct payload const *);

  /* Get ready for the next payload.  After a file has been saved, call this as
     soon as its line has been printed, since signals wait until then.
 Return false if there has been an error.  */
  bool (*finish) (struct unpacker *);
};

/* What to do with the payloads.  With none of these, write the only one.  */
struct choice
{
  bool list;
  char const *select;
  struct patterns include;
  struct patterns exclude;
  char const *unpack; /* The directory.  */
  bool adjust_extension;
  bool unique;
  bool allow_empty;
  struct columns columns; /* If there are none, the usual ones are printed.  */
  struct span input;      /* Its name.  */
  bool names_input;       /* The usual columns start with that.  */
  struct unpacker *unpacker; /* If null, unpacking makes no files.  */
};

/* Does it take any number of payloads, and so of inputs?  */
static inline bool
choice_takes_many (struct choice const *choice)
{
  return choice->list || choice->unpack;
}

static inline bool
choice_has_filters (struct choice const *choice)
{
  return choice->include.count > 0 || choice->exclude.count > 0;
}

/* Does an input without payloads pass in silence?  */
static inline bool
choice_excuses_absence (struct choice const *choice)
{
  return choice->names_input || choice->allow_empty;
}

/* Is just the obvious payload wanted, of those that pass the filters?  */
static inline bool
choice_is_obvious (struct choice const *choice)
{
  return !choice_takes_many (choice) && !choice->select;
}

struct payloads
{
  struct sink counter; /* For a list.  */

  struct stream *stream;
  struct choice choice;
  bool keeps_damaged; /* A damaged payload counts as whole, with a warning. */
  bool may_keep_damaged; /* The options allow that.  */
  struct sink *out;
  struct sink *sink; /* Where readers write the payloads that are wanted.  */
  struct buffer *scratch;

  struct payload current;
  bool open; /* It has not ended.  */
  bool wanted;
  bool filter_at_end; /* The filters need a name that depends on its bytes.  */
  int64_t count;
  bool found;
  bool body_matches; /* The filters ask for a body, which is not unpacked.  */
};

/* The list or the chosen payload goes to OUT.  */
struct payloads *payloads_new (struct stream *, struct choice const *,
                               bool may_keep_damaged, struct sink *out);

/* Say which kind of ENVELOPE is being read, before its reader is made.  */
void payloads_set_envelope (struct payloads *,
                            struct envelope const *envelope);

/* Does the run go on after damage in a payload that is wanted?  */
static inline bool
payloads_outlast_damage (struct payloads const *self)
{
  return self->keeps_damaged || choice_takes_many (&self->choice);
}

/* Begin a payload, whose label and name must last until payload_end.  Return
   false if only one is wanted, and this is a second.  NOUN is what the message
   then calls them.  */
bool payload_begin (struct payloads *, struct payload, char const *noun);

/* Are the bytes of the current payload needed?  */
static inline bool
payload_is_decoded (struct payloads const *self)
{
  return self->wanted && !(self->choice.list && self->current.undecodable);
}

/* Return the stage to feed the current payload to: DECODER, or null if the
   payload is to be skipped.  */
static inline struct stage *
payload_target (struct payloads const *self, struct stage *decoder)
{
  return payload_is_decoded (self) ? decoder : NULL;
}

/* Might the user overlook the current payload?  So it is under --unpack, and
   in a list that leaves it out.  */
static inline bool
payload_may_be_overlooked (struct payloads const *self)
{
  return self->choice.unpack || (self->choice.list && !self->wanted);
}

/* Return the usual extension for the type of PAYLOAD, or null.  */
char const *payload_extension (struct payload const *payload);

/* Would --unpack save PAYLOAD, which gets no number, if it were one?  */
bool payload_would_be_unpacked (struct payloads *, struct payload);

/* End it, and deal with the stream's damage.  Return false on a fault.  */
bool payload_end (struct payloads *);

/* The input has ended.  Return false if what was wanted is not in it.  */
bool payloads_finish (struct payloads *, char const *noun);

#endif
