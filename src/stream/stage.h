/* A step of a conversion, which takes its input in pieces of any size.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef BASENC_STREAM_STAGE_H
#define BASENC_STREAM_STAGE_H

#include "stream/stream.h"

enum
{
  REFUSED = -1
};

struct stage;

enum
{
  RECORD_LIST_MAX = 8 * 1024
};

/* The ends of records that may hold any bytes, as a decoder's results do.  */
struct record_list
{
  char const *text;
  int count;
  int next;                       /* The first that has not been taken.  */
  uint16_t ends[RECORD_LIST_MAX]; /* The offsets of their terminators.  */
};

/* How the values in a list of records end.  */
struct record_ends
{
  bool null_in;  /* Values end at NUL, not at LF or CR LF.  */
  bool null_out; /* Results end with NUL, not with a line end.  */
  bool crlf_out;
  int eol_size; /* The size that line ends must have; 0 if either will do.  */

  /* Between the short cuts of a chain, these say where values end, and are
     told where results do.  Otherwise they are null.  */
  struct record_list *list_in;
  struct record_list *list_out;
};

/* Deal with the bytes from TEXT to END, and return how many were used, or
   REFUSED after recording a fault.  Bytes whose meaning depends on what
   follows may be left, up to a fixed number: they come again, with more.

   If LAST, nothing follows.  Use every byte and get ready for a new value.  */
typedef idx_t scanner (struct stage *, char const *text, char const *end,
                       bool last);

/* A short cut for a stage that is between values.  Convert as many records
   from TEXT on as can be done quickly, and return the start of the first that
   is left.  The byte before TEXT ends a record.  It never refuses: anything
   unusual is left to the scanner.  */
typedef char const *line_taker (struct stage *, struct record_ends const *,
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
  STEP_DONE,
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
  struct buffer *held;    /* What SCAN left.  */
  line_taker *take_lines; /* Or null.  */

  /* Only in a stepping stage.  */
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

/* Likewise, for an inner stage that has a place of its own.  The stage moves
 *PLACE, and the stream's place stays where it is.  */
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

/* Skip the bytes of PIECE up to STOP.  */
static inline void
piece_skip (struct piece *piece, struct stream *stream, char const *stop)
{
  stream_advance (stream, piece->next, stop - piece->next);
  piece->next = stop;
}

/* Give the bytes of PIECE up to STOP to STAGE, or skip them if that is null.
 */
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
