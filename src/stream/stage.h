/* A stage: one part of a conversion, which takes its input in pieces.

   A value is the text or data that is converted as a whole: the input, one
   payload, or one record under --lines.  It may arrive in pieces of any size,
   and the result must not depend on where they are split.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_STAGE_H
#define BASENC_STREAM_STAGE_H

#include <stdint.h>

#include "stream/stream.h"

/* What a scanner returns after it has recorded a refusal.  */
enum
{
  REFUSED = -1
};

struct stage;

enum
{
  RECORD_LIST_MAX = 8 * 1024
};

/* Says where the records in TEXT end.  Decoded records may hold any byte, so
   they cannot be found by searching for a terminator.  */
struct record_list
{
  char const *text;
  int count;
  int next;                       /* The first record not yet taken.  */
  uint16_t ends[RECORD_LIST_MAX]; /* The offsets of their terminators.  */
};

/* How records are terminated, in the input and in the output.  */
struct record_ends
{
  bool null_in;  /* Input records end with NUL, not with LF or CR LF.  */
  bool null_out; /* Results end with NUL, not with a line end.  */
  bool crlf_out; /* Results end with CR LF, not with LF.  */

  /* The size that the input's line ends must have under --strict, or 0 if both
     LF and CR LF will do.  */
  int eol_size;

  /* These are null except in a chain.  There the short cut of the first stage
     notes in LIST_OUT where its results end, and that of the second stage gets
     the same list as LIST_IN.  */
  struct record_list *list_in;
  struct record_list *list_out;
};

/* Process the bytes from TEXT to END, and return how many were used, or
   REFUSED after recording a fault.  The scanner may leave a bounded number of
   bytes whose meaning depends on what follows, such as half an escape.  It is
   given them again when more have arrived.

   If LAST, the value ends at END.  The scanner must then use every byte and
   get ready for a new value.  */
typedef idx_t scanner (struct stage *, char const *text, char const *end,
                       bool last);

/* A short cut for --lines, called only when the stage is between values.
   Convert as many whole records from TEXT on as can be done quickly, move the
   stream's place over them, and return the start of the first that is left.
   The byte before TEXT must be the terminator of a record.  A short cut never
   refuses: it leaves anything unusual to the scanner.  */
typedef char const *record_taker (struct stage *, struct record_ends const *,
                                  char const *text, char const *end);

/* The part of the input that a scanner has been given and not yet used.  */
struct piece
{
  char const *next;
  char const *end;
  bool last; /* Nothing follows END.  */
};

enum step
{
  STEP_DONE,   /* Another step may follow at once.  */
  STEP_WAIT,   /* Nothing more can be done with the input that has arrived.  */
  STEP_REFUSED /* A fault has been recorded.  */
};

/* Most scanners are state machines, and are written as these two functions.
   The first takes one step through IN, which may be empty, and is called until
   it waits or refuses.  The second is then called if the value has ended.  It
   gets ready for a new one, and returns false on a fault.  */
typedef enum step step_taker (struct stage *, struct piece *in);
typedef bool finisher (struct stage *);

/* Each kind of stage is a structure that starts with this.  */
struct stage
{
  scanner *scan;
  struct stream *stream;
  struct buffer *held;        /* The bytes that SCAN left unused.  */
  record_taker *take_records; /* Null if the stage has no short cut.  */

  /* These are set only by stepping_stage_new.  */
  step_taker *take_step;
  finisher *finish;
};

/* Return a zeroed structure of SIZE bytes that starts with a stage.  */
void *stage_new (struct stream *, idx_t size, scanner *scan);

/* Likewise, for a scanner that is written as steps.  FINISH may be null.  */
void *stepping_stage_new (struct stream *, idx_t size, step_taker *,
                          finisher *finish);

/* Give the stage the SIZE bytes at TEXT, which end a value if LAST.
   Return false on a fault; the stage is then of no more use.  */
bool stage_feed (struct stage *, char const *text, idx_t size, bool last);

/* Likewise, for an inner stage that keeps its own position in the input.  The
   stage moves *PLACE instead of the stream's place, which stays where it
   is.  */
bool stage_feed_at (struct stage *, struct place *place, char const *text,
                    idx_t size, bool last);

/* Return STEP_DONE if OK, and otherwise STEP_REFUSED.  */
static inline enum step
done_if (bool ok)
{
  return ok ? STEP_DONE : STEP_REFUSED;
}

/* Like done_if, for a step that has used all the input that it can.  */
static inline enum step
wait_if (bool ok)
{
  return ok ? STEP_WAIT : STEP_REFUSED;
}

/* Record a fault at the stream's place, and return STEP_REFUSED.  */
static inline enum step
step_refuse (struct stream *stream, enum fault_kind kind, char const *subject)
{
  stream_refuse (stream, kind, subject);
  return STEP_REFUSED;
}

static inline bool
piece_is_empty (struct piece const *piece)
{
  return piece->next == piece->end;
}

/* Skip the bytes of PIECE up to STOP, moving the stream's place over them.  */
static inline void
piece_skip (struct piece *piece, struct stream *stream, char const *stop)
{
  stream_advance (stream, piece->next, stop - piece->next);
  piece->next = stop;
}

/* Give the bytes of PIECE up to STOP to STAGE, or skip them if STAGE is null.
   LAST and the result are as for stage_feed.  */
static inline bool
piece_feed (struct piece *piece, struct stream *stream, char const *stop,
            struct stage *stage, bool last)
{
  char const *start = piece->next;
  if (!stage)
    {
      piece_skip (piece, stream, stop);
      return true;
    }
  piece->next = stop;
  return stage_feed (stage, start, stop - start, last);
}

#endif
