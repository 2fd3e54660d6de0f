/* Read the headers of a message or a part.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/headers/block.h"

#include "envelope/mail/headers/field.h"

enum
{
  /* Keeps the time linear, if lines of dashes continue the header.  */
  BOUNDARY_READS_MAX = 8
};

void
header_block_begin (struct header_block *self, bool is_message)
{
  *self = (struct header_block){ .stream = self->stream,
                                 .part = self->part,
                                 .multiparts = self->multiparts,
                                 .is_message = is_message,
                                 .boundary = span_of ("") };
  part_clear (self->part);
}

static bool
is_content_header (struct span name)
{
  return span_starts_caseless (name, "Content-");
}

/* Like delimiter_read, for the multipart that these headers declare too.  */
static idx_t
delimiter_at (struct header_block *self, struct piece const *in, char const *p)
{
  if (*p != '-')
    return 0;
  idx_t const type_size = self->part->headers[HEADER_TYPE]->size;
  if (type_size != self->type_size
      && self->boundary_reads < BOUNDARY_READS_MAX)
    {
      self->boundary = part_boundary (self->part);
      self->boundary_reads++;
    }
  self->type_size = type_size;
  struct delimiter delimiter;
  return delimiter_read (self->multiparts, self->boundary, in, p, &delimiter);
}

/* Does a Content- header come before the headers surely end?  Return 1, 0 or
   UNDECIDED.  */
static int
look_for_content (struct header_block *self, struct piece const *in)
{
  char const *limit = within (in->next, in->end, HEADER_MAX);
  struct piece const window
      = { in->next, limit, in->last || limit - in->next == HEADER_MAX };
  for (char const *p = in->next + self->searched;
       (p = find_byte (p, limit, '\n')) < limit; p++)
    {
      self->searched = p - in->next;
      struct span name;
      int eol = eol_at (p + 1, limit, window.last);
      if (eol || p + 1 == limit)
        return eol == UNDECIDED ? UNDECIDED : 0;
      idx_t divides = delimiter_at (self, &window, p + 1);
      int named = field_read_name (p + 1, limit, window.last, &name);
      if (divides == UNDECIDED || (!divides && named == UNDECIDED))
        return UNDECIDED;
      if (divides || (named && is_content_header (name)))
        return !divides;
    }
  self->searched = limit - in->next;
  return window.last ? 0 : UNDECIDED;
}

/* Take a line that is neither a header nor indented.  It has lost its indent,
   or else the body has lost its empty line.  */
static enum step
take_stray_line (struct header_block *self, struct piece const *in)
{
  if (self->begun && !self->ends_in_semicolon && !self->content_follows)
    {
      int found = look_for_content (self, in);
      if (found == UNDECIDED)
        return STEP_WAIT;
      self->searched = 0;
      self->content_follows = found;
    }
  self->mid_line = self->ends_in_semicolon || self->content_follows;
  self->ended = !self->mid_line;
  if (self->mid_line && self->kept)
    buffer_put (self->kept, ' ');
  return STEP_DONE;
}

static enum step
take_line_start (struct header_block *self, struct piece *in)
{
  if (self->begun && c_isblank (*in->next))
    {
      self->mid_line = true;
      return STEP_DONE;
    }

  struct span name;
  struct span const rest = { in->next, in->end };
  int eol = eol_at (in->next, in->end, in->last);
  idx_t divides = delimiter_at (self, in, in->next);
  int name_size = field_read_name (in->next, in->end, in->last, &name);
  if (eol == UNDECIDED || divides == UNDECIDED || name_size == UNDECIDED)
    return STEP_WAIT;
  if (eol || divides)
    {
      piece_skip (in, self->stream, in->next + eol);
      self->ended = true;
      return STEP_DONE;
    }

  /* As in boundary="a:b", a parameter may look like a header.  */
  if (self->ends_in_semicolon
      && find_byte (name.start, name.end, '=') < name.end)
    name_size = 0;
  bool const from_line
      = self->is_message && !self->begun && is_from_line (rest);
  bool const cut = self->begun && in->last && name.end == in->end
                   && span_size (name) < MAIL_LINE_MAX
                   && !self->ends_in_semicolon;
  if (!name_size && !from_line && !cut)
    return take_stray_line (self, in);

  self->kept = name_size ? part_header (self->part, name) : NULL;
  self->place = self->stream->place;
  self->begun = self->mid_line = true;
  self->ends_in_semicolon = false;
  self->content_follows &= !is_content_header (name);
  piece_skip (in, self->stream, in->next + name_size);
  return STEP_DONE;
}

static enum step
take_line_rest (struct header_block *self, struct piece *in)
{
  struct buffer *kept = self->kept;
  char const *lf = find_byte (in->next, in->end, '\n');
  struct span const text = span_trim ((struct span){ in->next, lf });
  if (span_size (text) > 0)
    self->ends_in_semicolon = text.end[-1] == ';';
  if (kept)
    {
      if (lf - in->next > HEADER_MAX - kept->size)
        return stream_refuse_at (self->stream, FAULT_LONG_HEADER, NULL,
                                 self->place);
      buffer_append (kept, in->next, lf - in->next);
    }
  if (lf == in->end)
    {
      piece_skip (in, self->stream, lf);
      return STEP_DONE;
    }

  if (kept && kept->size > 0 && kept->data[kept->size - 1] == '\r')
    kept->size--;
  self->mid_line = false;
  stream_step (self->stream, '\n');
  in->next = lf + 1;
  return STEP_DONE;
}

enum step
header_block_read (struct header_block *self, struct piece *in)
{
  return self->mid_line ? take_line_rest (self, in)
                        : take_line_start (self, in);
}
