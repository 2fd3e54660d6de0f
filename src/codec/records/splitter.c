/* Make each line of the input a value of its own.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/records/splitter.h"

#include <string.h>

#include "codec/records/line-batch.h"

enum
{
  /* When the short cut takes no record although there is plenty of input, it
     is not tried again for this many records.  */
  PAUSE = 16
};

struct records
{
  struct stage stage;
  struct record_ends ends;
  struct stage *converter;
  struct sink *out;
  int pause;  /* The records to go before the short cut is tried again.  */
  bool begun; /* The converter has had part of a value.  */
};

/* Convert the bytes from TEXT to END, which complete a value, and terminate
   the result.  The record's own terminator is the EOL_SIZE bytes at END.  */
static bool
end_value (struct records *self, char const *text, char const *end,
           int eol_size)
{
  struct stream *stream = self->stage.stream;
  struct stage *converter = self->converter;
  /* If the value is all here, the converter holds no bytes, so save time by
     calling its scanner directly.  */
  if (self->begun ? !stage_feed (converter, text, end - text, true)
                  : converter->scan (converter, text, end, true) == REFUSED)
    return false;
  if (eol_size && self->ends.eol_size && eol_size != self->ends.eol_size)
    return stream_refuse_text (stream, FAULT_LINE_END, NULL, end, eol_size);

  self->out->next
      = put_terminator (sink_reserve (self->out), terminator_of (&self->ends));
  /* Messages count records as lines, even under --null.  */
  stream_advance_byte (stream, '\n');
  self->begun = false;
  return true;
}

static char const *
take_short_cut (struct records *self, char const *p, char const *end)
{
  struct stage *converter = self->converter;
  if (!converter->take_records || self->pause-- > 0)
    return p;
  char const *next = converter->take_records (converter, &self->ends, p, end);
  self->pause = next == p && end - p > LINES_WINDOW ? PAUSE : 0;
  return next;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct records *self = (struct records *) stage;
  bool const null = self->ends.null_in;
  char const *p = text;

  for (char const *stop; (stop = memchr (p, null ? '\0' : '\n', end - p));)
    {
      int eol_size = null ? 1 : final_eol (p, stop + 1);
      if (!end_value (self, p, stop + 1 - eol_size, eol_size))
        return REFUSED;
      p = take_short_cut (self, stop + 1, end);
    }

  /* What is left is a record whose terminator has not come.  */
  if (p == end && !(last && self->begun))
    return end - text;
  if (last)
    return end_value (self, p, end, 0) ? end - text : REFUSED;

  /* Hold back a final CR, since an LF may follow it.  */
  if (!null)
    end = before_possible_eol (p, end);
  self->begun = true;
  return stage_feed (self->converter, p, end - p, false) ? end - text
                                                         : REFUSED;
}

struct stage *
records_new (struct stream *stream, struct record_ends ends,
             struct stage *converter, struct sink *out)
{
  struct records *self = stage_new (stream, sizeof *self, scan);
  self->ends = ends;
  self->converter = converter;
  self->out = out;
  return &self->stage;
}
