/* Read the headers of a message or a part.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/headers/block.h"

#include <stddef.h>
#include <stdint.h>

#include "envelope/formats/formats.h"
#include "envelope/mail/headers/field.h"
#include "minmax.h"
#include "stream/line.h"

enum
{
  /* The most times that Content-Type is parsed for its boundary before the
     headers end.  Each line that starts with a dash may cause that, so without
     a limit a header continued by many such lines would take quadratic
     time.  One in encoded words is so slow that it is parsed only once.  */
  BOUNDARY_READS_MAX = 8,

  /* skip_unused_lines finds the line ends in this many bytes at once.  */
  LINES_WINDOW = 1024,

  /* It skips only headers whose names are shorter than this.  */
  NAME_WINDOW = 32
};

void
header_block_begin (struct header_block *self, bool is_message)
{
  *self = (struct header_block){ .stream = self->stream,
                                 .part = self->part,
                                 .multiparts = self->multiparts,
                                 .seen_mail_header = self->seen_mail_header,
                                 .is_message = is_message,
                                 .boundary = span_of ("") };
  part_clear (self->part);
}

static bool
is_content_header (struct span name)
{
  return span_starts_caseless (name, "Content-");
}

/* Like delimiter_read, but also recognise the boundary that these very headers
   declare.  Its first delimiter ends them even if the empty line is
   missing.  */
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
      self->boundary_reads = part_was_decoded (self->part, HEADER_TYPE)
                                 ? BOUNDARY_READS_MAX
                                 : self->boundary_reads + 1;
    }
  self->type_size = type_size;
  struct delimiter delimiter;
  return delimiter_read (self->multiparts, self->boundary, in, p, &delimiter);
}

/* Does a Content- header come before the next empty line or delimiter, and
   within HEADER_MAX bytes?  Return 1, 0 or UNDECIDED.  */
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

/* Add TEXT to the current header, if that is kept.  A part cannot be read
   rightly without the whole of a header such as Content-Type, so it is an
   error if one of those exceeds HEADER_MAX.  A header that only serves a
   column or a warning, such as Subject or a second Content-Type, is just cut
   there.  */
static void
keep (struct header_block *self, struct span text)
{
  struct buffer *kept = self->kept;
  if (!kept || self->too_long)
    return;
  if (self->for_summary || kept == self->part->headers[HEADER_SECOND_TYPE])
    summary_append (kept, text);
  else if (span_size (text) <= HEADER_MAX - kept->size)
    buffer_append (kept, text.start, span_size (text));
  else
    {
      self->too_long = true;
      part_clear (self->part);
      stream_report (self->stream, fault_at (FAULT_LONG_HEADER, self->place),
                     SEVERITY_ERROR);
    }
}

/* Start on a header whose value goes to KEPT, unless that is null.  */
static void
begin_header (struct header_block *self, struct buffer *kept)
{
  self->kept = kept;
  self->place = self->stream->place;
  self->begun = self->mid_line = true;
  self->ends_in_semicolon = self->in_quotes = false;
  self->last_text = '\0';
  self->examined = self->searched = 0;
}

/* Is the current header in need of another line?  It is if it ends in ';', or
   is known to be empty or to end inside a quoted value.  A quote elsewhere
   than at the start of a value, as in name=12"vinyl.pdf, is plain text.  */
static bool
is_unfinished (struct header_block *self)
{
  struct buffer const *kept = self->kept;
  for (; kept && self->examined < kept->size; self->examined++)
    {
      char const byte = kept->data[self->examined];
      if (byte == '"')
        self->in_quotes = !self->in_quotes && self->last_text == '=';
      if (!c_isspace (byte))
        self->last_text = byte;
      self->examined += self->in_quotes && byte == '\\';
    }
  return self->ends_in_semicolon
         || (kept && (!self->last_text || self->in_quotes));
}

/* Have the headers so far declared base64?  A yes is final: parsing the header
   again after each of many lines that join it would take quadratic time.  */
static bool
declares_base64 (struct header_block *self)
{
  idx_t const size = self->part->headers[HEADER_ENCODING]->size;
  if (!self->is_base64 && size != self->encoding_size)
    self->is_base64 = part_transfer (self->part) == TRANSFER_BASE64;
  self->encoding_size = size;
  return self->is_base64;
}

/* Could LINE be the first of a base64 body?  A short word such as "report" has
   only symbols too, so a short line must be whole groups.  */
static bool
may_start_base64 (struct span line)
{
  char const *stray = skip_while (line.start, line.end, is_base64_byte);
  if (stray == line.end)
    return span_size (line) % 4 == 0 || span_size (line) > PROSE_WORD_MAX;
  if (file_format_of_base64 (line))
    return true;
  /* The stray character may take several bytes of UTF-8.  */
  char const *rest = stray + 1;
  while (rest < line.end && (*rest & 0xc0) == 0x80)
    rest++;
  return is_all_base64 ((struct span){ rest, line.end })
         && span_size (line) - (rest - stray) >= LONG_LINE_SYMBOLS;
}

/* Would LINE be a header but for its name, as "X-Spam Score: 1" would?  A name
   with the punctuation of a parameter is more likely part of one.  */
static bool
is_misnamed_header (struct span line)
{
  char const *p = line.start;
  while (p < line.end && *p != ':' && *p != '"' && *p != '=' && *p != ';')
    p++;
  return line.start < p && p < line.end && *p == ':'
         && (p + 1 == line.end || c_isblank (p[1]));
}

/* What a stray line is: one that is neither a header nor indented.  */
enum stray
{
  STRAY_UNDECIDED, /* More input is needed to tell.  */
  STRAY_BODY,      /* The start of a body that has lost its empty line.  */
  STRAY_HEADER,    /* A header with a malformed name, which is not used.  */

  /* It continues the header before it, and has lost its indent.  That is
     certain if the header is unfinished without it, and otherwise a guess.  */
  STRAY_CONTINUATION,
  STRAY_GUESSED_CONTINUATION
};

/* Tell what the stray LINE at the start of IN is.  */
static enum stray
classify_stray (struct header_block *self, struct piece const *in,
                struct span line)
{
  bool const unfinished = is_unfinished (self);
  bool const completes_encoding
      = unfinished && self->kept == self->part->headers[HEADER_ENCODING]
        && span_is_caseless (line, "base64");

  /* Unless there is a nearer sign that the headers go on, they do so only if a
     Content- header is still to come.  */
  if (!self->ends_in_semicolon && !self->content_follows && !completes_encoding
      && (!declares_base64 (self) || may_start_base64 (line)))
    {
      int const found = look_for_content (self, in);
      if (found <= 0)
        return found == UNDECIDED ? STRAY_UNDECIDED : STRAY_BODY;
      self->content_follows = true;
    }

  if (is_misnamed_header (line))
    return unfinished ? STRAY_CONTINUATION : STRAY_HEADER;
  /* A header such as Subject is kept only under --fields, which must not
     change the warnings.  So judge it as if it had been dropped.  */
  return (self->for_summary ? self->ends_in_semicolon : unfinished)
             ? STRAY_CONTINUATION
             : STRAY_GUESSED_CONTINUATION;
}

static void
note_first (struct place *first, struct place place)
{
  if (!first->line)
    *first = place;
}

/* Join the next line to the header before it.  */
static void
join_line (struct header_block *self, bool is_guess)
{
  struct buffer *const *headers = self->part->headers;
  struct place const place = self->stream->place;
  bool const after_encoding = self->kept == headers[HEADER_ENCODING]
                              || headers[HEADER_ENCODING]->size > 0;
  if (after_encoding)
    note_first (&self->joins.after_encoding, place);
  if (is_guess && after_encoding)
    note_first (&self->joins.guess_after_encoding, place);
  if (is_guess
      && (self->kept == headers[HEADER_TYPE]
          || self->kept == headers[HEADER_DISPOSITION]))
    note_first (&self->joins.guess_in_name_or_type, place);
  keep (self, span_of (" "));
  self->mid_line = true;
  self->searched = 0;
}

static enum step
take_stray_line (struct header_block *self, struct piece const *in)
{
  struct line line;
  if (!piece_peek_line (in, &line))
    return STEP_WAIT;
  enum stray const stray = classify_stray (self, in, span_trim (line.text));
  if (stray == STRAY_UNDECIDED)
    return STEP_WAIT;
  if (stray == STRAY_BODY)
    self->ended = self->part->lacks_empty_line = true;
  else if (stray == STRAY_HEADER)
    begin_header (self, NULL);
  else
    join_line (self, stray == STRAY_GUESSED_CONTINUATION);
  return STEP_DONE;
}

/* A first line that is no header has none to continue, so it starts the body.
   Warn if that makes text of a Content- header.  */
static enum step
take_stray_first_line (struct header_block *self, struct piece const *in)
{
  int const found = self->seen_mail_header ? look_for_content (self, in) : 0;
  if (found == UNDECIDED)
    return STEP_WAIT;
  if (found)
    stream_warn (self->stream,
                 fault_at (FAULT_HEADERS_IN_BODY, self->stream->place));
  self->ended = self->part->lacks_empty_line = true;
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
  /* So may a boundary, as in --uuid:1.  */
  if (self->is_message && !self->begun && span_starts (name, "--"))
    name_size = 0;
  /* A forwarded message may still have the From line of its mailbox, which is
     skipped like an unused header.  */
  bool const from_line
      = self->is_message && !self->begun && is_from_line (rest);
  /* The input may end inside a header's name.  Count that as a header, so that
     it is not mistaken for a body.  */
  bool const cut_in_name = self->begun && in->last && name.end == in->end
                           && span_size (name) < MAIL_LINE_MAX
                           && !self->ends_in_semicolon;
  if (!name_size && !from_line && !cut_in_name)
    return self->begun ? take_stray_line (self, in)
                       : take_stray_first_line (self, in);

  if (name_size && !self->seen_mail_header)
    self->seen_mail_header = field_is_typical_of_mail (name);
  begin_header (self, name_size ? part_header (self->part, name) : NULL);
  self->for_summary = name_size && !self->kept && self->summary;
  if (self->for_summary)
    self->kept = summary_header (self->summary, name);
  if (is_content_header (name))
    {
      self->content_follows = false;
      self->joins.after_encoding.line = self->joins.guess_after_encoding.line
          = 0;
    }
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
  keep (self, (struct span){ in->next, lf });
  if (lf == in->end)
    {
      piece_skip (in, self->stream, lf);
      return STEP_DONE;
    }

  if (kept && kept->size > 0 && kept->data[kept->size - 1] == '\r')
    kept->size--;
  self->mid_line = false;
  stream_advance_byte (self->stream, '\n');
  in->next = lf + 1;
  return STEP_DONE;
}

/* Does the line at P start a header that can be dropped without a closer look?
   It must have a short name directly before a colon, and must not be a header
   that is kept, a delimiter (which starts with '-') or a parameter (which has
   '=').  This reads NAME_WINDOW bytes.  */
static ALWAYS_INLINE bool
is_plain_and_unused (char const *p)
{
  static uint8_t const offsets[NAME_WINDOW]
      = { 0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
          16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31 };
  /* Find the offset of the first byte that cannot be in a name, as a minimum
     and without branches, so that compilers vectorize the loop.  IN_NAME is
     0xff for the bytes that can be, which takes them out of the running.  */
  uint8_t size = NAME_WINDOW - 1;
  for (int i = 0; i < NAME_WINDOW; i++)
    {
      uint8_t const byte = p[i];
      uint8_t const in_name
          = -(((int8_t) (byte + 1) > '!') & (byte != ':') & (byte != '='));
      size = MIN (size, (uint8_t) (offsets[i] | in_name));
    }
  return (size > 0) & (p[size] == ':') & (*p != '-') & !part_may_keep (p);
}

static ALWAYS_INLINE bool
is_unused_or_indented (char const *p)
{
  return is_plain_and_unused (p) | (*p == ' ') | (*p == '\t');
}

/* A short cut: most headers are dropped, so skip them and their continuation
   lines many at a time.  Whatever is unusual is left to the functions
   above.  */
static void
skip_unused_lines (struct header_block *self, struct piece *in)
{
  char const *p = in->next;
  bool const after_unused = self->begun && !self->kept;
  if (in->end - p <= NAME_WINDOW
      || !((after_unused && c_isblank (*p)) || is_plain_and_unused (p)))
    return;

  /* Find the line ends in a window of text, and skip those lines.  Move on to
     another window if every one could be skipped.  */
  idx_t lines = 0;
  idx_t found;
  idx_t taken;
  do
    {
      char const *const window = p;
      uint16_t ends[LINES_WINDOW + KERNEL_SLACK];
      found = self->stream->kernel->find_ends (
          '\n', window, MIN (in->end - window - NAME_WINDOW, LINES_WINDOW),
          ends);
      for (taken = 0; taken < found && is_unused_or_indented (p); taken++)
        p = window + ends[taken] + 1;
      lines += taken;
    }
  while (0 < found && taken == found && in->end - p > NAME_WINDOW);
  if (lines == 0)
    return;

  struct span const skipped = span_trim ((struct span){ in->next, p });
  if (span_size (skipped) > 0)
    self->ends_in_semicolon = skipped.end[-1] == ';';
  self->begun = true;
  self->kept = NULL;
  self->stream->place = (struct place){ self->stream->place.line + lines, 1 };
  in->next = p;
}

enum step
header_block_read (struct header_block *self, struct piece *in)
{
  if (self->mid_line)
    return take_line_rest (self, in);
  /* skip_unused_lines would pass over a header such as From, which is needed
     until the input is known to be mail, and for a summary.  */
  if (self->seen_mail_header && !self->summary)
    skip_unused_lines (self, in);
  return take_line_start (self, in);
}
