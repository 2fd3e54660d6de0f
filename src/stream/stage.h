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

/* Each kind of stage is a structure that starts with this.  */
struct stage
{
  scanner *scan;
  struct stream *stream;
  struct buffer *held;    /* What SCAN left.  */
  line_taker *take_lines; /* Or null.  */
};

/* Return a zeroed structure of SIZE bytes that starts with a stage.  */
void *stage_new (struct stream *, idx_t size, scanner *scan);

/* Give the stage the SIZE bytes at TEXT, which end a value if LAST.
   Return false on a fault; the stage is then of no more use.  */
bool stage_feed (struct stage *, char const *text, idx_t size, bool last);

/* A scanner may be written as steps, each of which ends in one of these.  */
enum step
{
  STEP_REFUSED = false,
  STEP_DONE = true,
  STEP_WAIT /* What comes next depends on input that has not arrived.  */
};

/* The piece that such a scanner is working through.  */
struct piece
{
  char const *next;
  char const *end;
  bool last;
};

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
