/* Encode quoted-printable and percent-encoding.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/escapes/escapes.h"

#include <stdint.h>

#include "codec/records/line-batch.h"

struct escape_encoder
{
  struct stage stage;
  struct sink *out;
  struct escapes escapes;
  idx_t chunk; /* The most bytes whose text surely fits in SINK_ROOM.  */
  struct escapes *for_records; /* Made when take_records first needs it.  */
};

/* Return the size of the hard break at P, or 0, or UNDECIDED.  A hard break is
   a line end in the input that is copied rather than escaped.  Only LF is one,
   or only CR LF under --crlf.  */
static int
hard_break_at (struct escapes const *escapes, char const *p, char const *end,
               bool last)
{
  if (p < end && (!escapes->hard_breaks || *p != escapes->wrap.eol[0]))
    return 0;
  return eol_at (p, end, last);
}

static void
end_line (struct escape_encoder *self)
{
  struct wrap *wrap = &self->escapes.wrap;
  self->out->next = wrap_put_eol (wrap, sink_reserve (self->out));
  wrap->room = wrap->width;
}

/* Encode one byte or hard break at P, where the kernel cannot be used; see
   find_chunk_end.  Return how many bytes that took, or UNDECIDED.  */
static int
put_one (struct escape_encoder *self, char const *p, char const *end,
         bool last)
{
  struct escapes *escapes = &self->escapes;
  int eol = hard_break_at (escapes, p, end, last);
  if (eol > 0)
    end_line (self);
  if (eol)
    return eol;

  /* It matters in two cases whether this byte ends its line.  A blank there
     must be escaped, and the last byte may use the column that is otherwise
     kept for the = of a soft break.  */
  int size = byte_set_has (&escapes->plain, *p) ? 1 : 3;
  bool ends_line = false;
  if (c_isblank (*p) || size == escapes->wrap.room)
    {
      eol = hard_break_at (escapes, p + 1, end, last);
      if (eol == UNDECIDED)
        return UNDECIDED;
      ends_line = eol || p + 1 == end;
      if (ends_line && c_isblank (*p))
        size = 3;
    }
  if (size + !ends_line > escapes->wrap.room)
    {
      sink_put (self->out, escapes->introducer);
      end_line (self);
    }

  char *out = sink_reserve (self->out);
  out[0] = (char) (size == 1 ? *p : escapes->introducer);
  out[1] = escapes->digits[(uint8_t) *p >> 4];
  out[2] = escapes->digits[*p & 15];
  self->out->next += size;
  escapes->wrap.room -= size;
  return 1;
}

/* Return the end of the bytes from P on that the kernel may encode, or P if
   there are none.  The kernel assumes that the last line goes on unless its
   input ends with a hard break.  So keep back the last 2 bytes, to see whether
   a hard break comes next, and include it if one does.  */
static char const *
find_chunk_end (struct escape_encoder const *self, char const *p,
                char const *end)
{
  struct escapes const *escapes = &self->escapes;
  if (!escapes->lines)
    return within (p, end, self->chunk);
  if (end - p <= 2 || escapes->wrap.room == 0)
    return p;
  char const *stop = within (p, end - 2, self->chunk - 2);
  return hard_break_at (escapes, stop - 1, end, true) == 2
             ? stop + 1
             : stop + hard_break_at (escapes, stop, end, true);
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct escape_encoder *self = (struct escape_encoder *) stage;
  char const *p = text;
  while (p < end)
    {
      idx_t used = find_chunk_end (self, p, end) - p;
      if (used > 0)
        self->out->next = stage->stream->kernel->escape (
            &self->escapes, p, used, sink_reserve (self->out));
      else if ((used = put_one (self, p, end, last)) == UNDECIDED)
        break;
      p += used;
    }
  if (last)
    self->escapes.wrap.room = self->escapes.wrap.width;
  return p - text;
}

/* Encode many records in one call of the kernel, with rules under which the
   LFs between them are copied.  In quoted-printable those count as hard
   breaks, so that a blank at the end of a record is escaped.  */
static char const *
take_records (struct stage *stage, struct record_ends const *ends,
              char const *p, char const *end)
{
  struct escape_encoder *self = (struct escape_encoder *) stage;
  struct stream *stream = stage->stream;
  if (!self->for_records)
    {
      struct escapes *escapes = self->for_records
          = stream_alloc (stream, sizeof *escapes);
      *escapes = self->escapes;
      escapes->derived = stream_scratch (stream, DERIVED_SIZE);
      escapes->hard_breaks = escapes->lines;
      byte_set_add (&escapes->plain, "\n");
      if (stream->kernel->prepare_escape)
        stream->kernel->prepare_escape (escapes);
    }
  for (char const *stop;
       (stop = end_of_lf_lines (ends, p, end, self->chunk)) > p; p = stop)
    {
      self->out->next = stream->kernel->escape (self->for_records, p, stop - p,
                                                sink_reserve (self->out));
      stream_advance (stream, p, stop - p);
    }
  return p;
}

struct stage *
escape_encoder_new (struct stream *stream, struct format const *format,
                    struct sink *out)
{
  struct escape_encoder *self = stage_new (stream, sizeof *self, scan);
  self->stage.take_records = take_records;
  self->out = out;
  escapes_init (&self->escapes, format, stream_scratch (stream, DERIVED_SIZE));
  if (stream->kernel->prepare_escape)
    stream->kernel->prepare_escape (&self->escapes);

  /* A byte makes at most 3 characters.  Soft breaks add less than 1 more for
     each byte, or up to 3 more if lines are very short.  */
  static_assert (4 * ESCAPE_MAX <= SINK_ROOM, "a chunk is one write");
  self->chunk = self->escapes.wrap.width < 16 ? ESCAPE_MAX / 2 : ESCAPE_MAX;
  return &self->stage;
}
