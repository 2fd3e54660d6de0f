/* Encode quoted-printable.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "codec/escape.h"

#include "minmax.h"
#include "stream/text.h"

struct escape_encoder
{
  struct stage stage;
  struct sink *out;
  struct lookup lookup;
  struct wrap wrap; /* Its room counts the '=' of a soft break too.  */
  bool one_line;
};

/* Return the size of the hard break at P, or 0, or UNDECIDED.  */
static int
hard_break_at (struct escape_encoder const *self, char const *p,
               char const *end, bool last)
{
  if (p < end && (self->one_line || *p != self->wrap.eol[0]))
    return 0;
  return eol_at (p, end, last);
}

static void
end_line (struct escape_encoder *self)
{
  self->out->next = wrap_put_eol (&self->wrap, sink_reserve (self->out));
  self->wrap.room = self->wrap.width;
}

/* Encode the byte at P.  Return 1, or UNDECIDED.  */
static int
put_byte (struct escape_encoder *self, char const *p, char const *end,
          bool last)
{
  int size = quoted_is_plain (*p) || *p == '\t' ? 1 : 3;

  /* The last byte of a line may take the place of a soft break, but may not
     be a blank.  */
  bool ends_line = false;
  if (c_isblank (*p) || size == self->wrap.room)
    {
      int eol = hard_break_at (self, p + 1, end, last);
      if (eol == UNDECIDED)
        return UNDECIDED;
      ends_line = eol || p + 1 == end;
      if (ends_line && c_isblank (*p))
        size = 3;
    }
  if (size + !ends_line > self->wrap.room)
    {
      sink_put (self->out, '=');
      end_line (self);
    }

  char const *hex = encodings[BASE16].alphabet;
  uint8_t const byte = *p;
  char *out = sink_reserve (self->out);
  out[0] = (char) (size == 1 ? byte : '=');
  out[1] = hex[byte >> 4];
  out[2] = hex[byte & 15];
  self->out->next += size;
  self->wrap.room -= size;
  return 1;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct escape_encoder *self = (struct escape_encoder *) stage;
  char const *p = text;
  while (p < end)
    {
      idx_t used;
      if (quoted_is_plain (*p) && *p != ' ' && self->wrap.room > 1)
        {
          used = quoted_copy_plain (&self->lookup, stage->stream->kernel, p,
                                    (idx_t) MIN (end - p, self->wrap.room - 1),
                                    self->out);
          self->wrap.room -= used;
        }
      else if ((used = hard_break_at (self, p, end, last)) > 0)
        end_line (self);
      else if (used == 0)
        used = put_byte (self, p, end, last);

      if (used == UNDECIDED)
        break;
      p += used;
    }
  if (last)
    self->wrap.room = self->wrap.width;
  return p - text;
}

struct stage *
escape_encoder_new (struct stream *stream, struct format const *format,
                    struct sink *out)
{
  struct escape_encoder *self = stage_new (stream, sizeof *self, scan);
  self->out = out;
  self->wrap = format_wrap (format);
  self->one_line = format->one_line;
  quoted_lookup_init (&self->lookup, stream->kernel);
  return &self->stage;
}
