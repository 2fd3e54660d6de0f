/* One search for the starts of payloads in text.
   The kernel finds the next of a few short needles.  Only there is the text
   read closely, and only for the kinds that are sought.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/search.h"

#include <stdio.h>
#include <string.h>

#include "charset/byte-order-mark.h"
#include "envelope/mail/boundary.h"
#include "envelope/mail/headers/field.h"
#include "envelope/mail/hidden-part.h"
#include "envelope/payload/choice.h"
#include "envelope/pem/pem.h"
#include "envelope/uuencode/uuencode.h"
#include "stream/line.h"

/* The bit that stands for each needle in a struct needle_set.  */
enum
{
  URI = 1,
  UU = 2,
  PEM = 4,
  PART = 8
};

/* The kinds of start that each needle can lead to.  */
enum
{
  URI_KINDS = START_URI | START_BASE64_URI,
  UU_KINDS = START_UU_LINE | START_UU_FILE,
  PEM_KINDS
      = START_PEM_MARKER | START_PEM_MENTION | START_PEM_LINE | START_OF_PEM
};

#define AT(byte) [(byte) % 16]

/* The needles, to be read downwards: row I has byte I of each.

     URI   "data", then a colon or the first byte of an escape for one
     UU    "begin"
     PEM   "----B", "----E", "--- B" or "--- E"
     PART  a line end, then "Cont"

   The PEM needle starts at a marker's second dash.  It thus reaches the
   letter, and does not match all along a row of dashes.  Only low nibbles are
   compared, so the entry for 'E' also serves for the '%' of "data%3A".  */
/* clang-format off */
static struct needle_set const all_needles = { {
  { AT ('d') = URI, AT ('b') = UU, AT ('-') = PEM, AT ('\n') = PART },
  { AT ('a') = URI, AT ('e') = UU, AT ('-') = PEM, AT ('C') = PART },
  { AT ('t') = URI, AT ('g') = UU, AT ('-') = PEM, AT ('o') = PART },
  { AT ('a') = URI, AT ('i') = UU, AT ('-') = PEM, AT (' ') = PEM,
    AT ('n') = PART },
  { AT (':') = URI, AT ('&') = URI, AT ('\\') = URI, AT ('n') = UU,
    AT ('B') = PEM, AT ('E') = PEM | URI, AT ('t') = PART },
} };
/* clang-format on */

struct search *
search_new (struct stream *stream, struct payloads *payloads)
{
  struct search *self = stream_alloc (stream, sizeof *self);
  self->kernel = stream->kernel;
  self->stream = stream;
  self->payloads = payloads;
  self->context = context_new (stream);
  return self;
}

void
search_restart (struct search *self)
{
  memset (self->before, 0, SEARCH_MEMORY);
  self->mid_line = false;
  self->indent = 0;
  context_restart (self->context);
}

void
search_note_text (struct search *self, struct span text)
{
  idx_t const size = span_size (text);
  if (size < SEARCH_MEMORY)
    {
      memmove (self->before, self->before + size, SEARCH_MEMORY - size);
      memcpy (self->before + SEARCH_MEMORY - size, text.start, size);
    }
  else
    memcpy (self->before, text.end - SEARCH_MEMORY, SEARCH_MEMORY);

  /* Find out whether the last line is blank so far.  A byte-order mark does
     not count as text, since files that were joined by cat may each start with
     one.  */
  char const *p = text.end;
  idx_t blanks = 0;
  for (; p > text.start && !is_one_of (p[-1], "\r\n"); p--)
    if (c_isspace (p[-1]))
      blanks++;
    else if (c_isascii (p[-1]) || !strchr (UTF8_BOM, p[-1]))
      {
        self->mid_line = true;
        return;
      }
  self->mid_line &= p == text.start;
  self->indent = (p == text.start ? self->indent : 0) + blanks;
}

/* Return what is remembered of the line that ends at END, which is in
   SELF->before.  */
static struct span
line_up_to (struct search const *self, char const *end)
{
  char const *p = end;
  while (p > self->before && p[-1] && p[-1] != '\n')
    p--;
  return (struct span){ p, end };
}

static struct span
line_so_far (struct search const *self)
{
  return line_up_to (self, self->before + SEARCH_MEMORY);
}

/* Each function below whose name ends in _kinds returns the kinds of start at
   the next byte of IN, or UNDECIDED.  It may leave out those that are not
   sought.  */

static int
escaped_pem_kinds (struct piece const *in)
{
  struct span const text
      = { in->next, within (in->next, in->end, PEM_LOOK_AHEAD) };
  return !in->last && span_size (text) < PEM_LOOK_AHEAD ? UNDECIDED
         : pem_starts_escaped_block (text)
             ? START_PEM_MENTION | START_PEM_ESCAPED
             : 0;
}

static int
pem_kinds (struct search const *self, struct piece const *in)
{
  struct span const text = { in->next, in->end };
  if (span_starts (text, PEM_ESCAPED_BEGIN)
      || (!in->last && span_may_start (text, PEM_ESCAPED_BEGIN)))
    return escaped_pem_kinds (in);
  int const is_marker = pem_starts_marker (text, in->last);
  if (is_marker <= 0 || (self->sought & PEM_KINDS) == START_PEM_MARKER)
    return is_marker > 0 ? START_PEM_MARKER : is_marker;
  if (!span_starts (text, PEM_BEGIN) && !span_starts (text, SSH_BEGIN))
    return START_PEM_MARKER;

  int const kinds = START_PEM_MARKER | START_PEM_MENTION;
  struct line line;
  struct marker marker;
  if (!piece_peek_line (in, &line))
    return UNDECIDED;
  line.text = span_trim (line.text);
  if (!pem_read_marker (line.text, &marker))
    return kinds;
  if (!self->mid_line && marker.end == line.text.end)
    {
      /* The PEM reader takes such a line whatever follows, so it need not
         wait for that.  */
      int const has_data = self->sought & START_PEM_MARKER
                               ? 1
                               : pem_starts_data ((struct piece){
                                   line.next, in->end, in->last });
      return has_data > 0 ? kinds | START_PEM_BLOCK | START_PEM_LINE
             : has_data   ? UNDECIDED
                          : kinds;
    }

  struct span const rest
      = { marker.end, within (marker.end, in->end, PEM_LOOK_AHEAD) };
  if (!in->last && span_size (rest) < PEM_LOOK_AHEAD)
    return UNDECIDED;
  /* A block may be both prefixed and readable, if the prefix is the '+' of a
     patch.  */
  int const found
      = (self->mid_line && pem_starts_prefixed_body (line_so_far (self), rest)
             ? START_PEM_PREFIXED
             : 0)
        | (pem_starts_body (rest)         ? START_PEM_BLOCK
           : pem_goes_on_in_string (rest) ? START_PEM_STRINGS
                                          : 0);
  return kinds | (found || !pem_has_data (rest) ? found : START_PEM_UNTIDY);
}

static int
uu_kinds (struct search const *self, struct piece const *in)
{
  struct span const text = { in->next, in->end };
  struct line line;
  struct uu_begin begin;
  if (self->mid_line || self->indent > 0
      || !(span_starts (text, "begin") || span_may_start (text, "begin")))
    return 0;
  if (!piece_peek_line (in, &line))
    return UNDECIDED;
  if (!uu_read_begin (line.text, &begin))
    return 0;

  int const data = uu_starts_data (
      (struct piece){ line.next, in->end, in->last }, &begin);
  return data == UNDECIDED  ? UNDECIDED
         : data             ? START_UU_LINE | START_UU_FILE
         : begin.whole_mode ? START_UU_LINE
                            : 0;
}

static int
uri_kinds (struct search *self, struct piece const *in)
{
  bool starved = false;
  struct cursor cursor = cursor_at (in, in->next, &starved);
  struct span const before = { self->before + SEARCH_MEMORY - LOOK_BACK,
                               self->before + SEARCH_MEMORY };
  bool const found = page_uri_start (&self->uri, before, &cursor);
  bool const has_base64 = found && self->uri.uri.base64
                          && is_symbol_in_page (cursor_peek (cursor));
  return starved      ? UNDECIDED
         : has_base64 ? START_URI | START_BASE64_URI
         : found      ? START_URI
                      : 0;
}

/* Does a part start at TEXT, after a delimiter ("--" and the boundary) that is
   damaged or lost?  A damaged one resembles that of an open multipart, once
   any indent and '>' quoting are removed.  */
static bool
starts_lost_part (struct search const *self, struct span text)
{
  char const *const lf = self->before + SEARCH_MEMORY - 1;
  if (*lf != '\n')
    return false;
  struct span const previous = line_up_to (self, lf);
  char const *p = previous.start;
  while (c_isblank (*p) || *p == '>')
    p++;
  bool const is_remembered = previous.start > self->before;
  return (is_remembered
          && resembles_delimiter (self->multiparts,
                                  span_trim ((struct span){ p, lf })))
         || starts_part_without_boundary (previous, text);
}

static int
part_kinds (struct search const *self, struct piece const *in)
{
  struct span name;
  /* Only LF ends a line of mail, and the needle finds a header after no other
     byte.  NUL stands for the start of the text.  */
  char const previous = self->before[SEARCH_MEMORY - 1];
  int const size = self->mid_line || (previous != '\n' && previous != '\0')
                       ? 0
                       : field_read_name (in->next, in->end, in->last, &name);
  if (size <= 0 || !field_is_of_content (name))
    return size == UNDECIDED ? UNDECIDED : 0;

  struct span const text
      = { in->next, within (in->next, in->end, HIDDEN_PART_WINDOW) };
  if (!in->last && span_size (text) < HIDDEN_PART_WINDOW)
    return UNDECIDED;
  return START_HEADER | (header_shows_file (text) ? START_FILE_HEADER : 0)
         | (self->sought & START_LOST_PART && starts_lost_part (self, text)
                ? START_LOST_PART
                : 0);
}

static int
kinds_at (struct search *self, struct piece const *in)
{
  switch (c_tolower (*in->next))
    {
    case '-':
      return self->sought & PEM_KINDS ? pem_kinds (self, in) : 0;
    case 'b':
      return self->sought & UU_KINDS ? uu_kinds (self, in) : 0;
    case 'c':
      return self->sought & START_OF_PART ? part_kinds (self, in) : 0;
    case 'd':
      return self->sought & URI_KINDS ? uri_kinds (self, in) : 0;
    default:
      return 0;
    }
}

/* Have the kernel look only for the needles of the SOUGHT kinds.  */
static void
select_needles (struct search *self, int sought)
{
  if (sought == self->sought)
    return;
  int const kept
      = (sought & URI_KINDS ? URI : 0) | (sought & UU_KINDS ? UU : 0)
        | (sought & PEM_KINDS ? PEM : 0) | (sought & START_OF_PART ? PART : 0);
  for (int i = 0; i < NEEDLE_SIZE; i++)
    for (int nibble = 0; nibble < 16; nibble++)
      self->needles.by_nibble[i][nibble]
          = all_needles.by_nibble[i][nibble] & kept;
  self->sought = sought;
}

/* Report that the start just found is being skipped.  */
static void
report (struct search *self)
{
  static struct
  {
    int kind;
    enum fault_kind fault;
    char const *noun;
    char const *envelope; /* The --envelope that would read it.  */
  } const wordings[] = {
    { START_BASE64_URI, FAULT_PASSED_OVER, "a data URI", "page" },
    { START_UU_FILE, FAULT_PASSED_OVER, "a uuencoded file", "uuencode" },
    { START_PEM_LINE, FAULT_PASSED_OVER, "a PEM block", "pem" },
    { START_PEM_PREFIXED, FAULT_PEM_PREFIXED, NULL, "" },
    { START_PEM_BLOCK, FAULT_PASSED_OVER, "a PEM block", "pem --forgiving" },
    { START_PEM_UNTIDY, FAULT_PEM_UNTIDY, NULL, "" },
    { START_PEM_STRINGS, FAULT_PEM_IN_STRINGS, NULL, "" },
    { START_PEM_ESCAPED, FAULT_PEM_ESCAPED, NULL, "" },
  };
  int i = 0;
  while (!(self->kinds & wordings[i].kind))
    i++;

  struct fault fault
      = fault_about (wordings[i].fault, span_of (wordings[i].envelope));
  fault.place = self->stream->place;
  fault.subject = wordings[i].noun;
  if (fault.kind == FAULT_PEM_PREFIXED)
    snprintf (fault.word, sizeof fault.word, "%td",
              span_size (line_so_far (self)) + 1);
  self->reported |= self->kinds;
  payloads_pass_over (self->payloads, fault);
}

/* Move IN forward, by at least one byte, to the next byte that may be a start,
   or to STOP.  */
static void
advance (struct search *self, struct piece *in, char const *stop)
{
  struct span text = { in->next, in->next + 1 };
  /* The PART needle matches at an LF, but its start is the byte after.  */
  idx_t lfs = *text.start == '\n';
  if (!lfs)
    text.end = self->kernel->find_needle (
        &self->needles, text.end, within (stop, in->end, NEEDLE_SIZE - 1),
        &lfs);
  /* The PEM needle matches at the second dash, so go back to the first.  */
  text.end -= span_size (text) > 1 && text.end[-1] == '-';
  /* The kernel cannot match a needle in the last few bytes.  Skip those of
     them that no needle starts with.  */
  while (text.end < stop && stop - text.end < NEEDLE_SIZE
         && !is_one_of (*text.end, "\n-bcCdD"))
    text.end++;

  search_note_text (self, text);
  if (self->context && self->sought & START_URI)
    context_note_text (self->context, text);
  if (self->stream)
    stream_advance_lines (self->stream, text.start, span_size (text), lfs);
  in->next = text.end;
}

void
search_skip_start (struct search *self, struct piece *in)
{
  advance (self, in, in->next + 1);
}

void
search_report (struct search *self, int kinds)
{
  if (self->kinds & kinds & ~self->reported)
    report (self);
}

void
search_pass_over (struct search *self, struct piece *in)
{
  search_report (self, self->watched);
  search_skip_start (self, in);
}

enum step
search_next (struct search *self, struct piece *in, char const *stop,
             int wanted)
{
  for (; in->next < stop; advance (self, in, stop))
    {
      int const watched = self->watched & ~self->reported;
      select_needles (self, wanted | watched);
      self->kinds = kinds_at (self, in);
      if (self->kinds == UNDECIDED)
        break;
      if (self->kinds & wanted)
        return STEP_DONE;
      if (self->kinds & watched)
        report (self);
    }
  return STEP_WAIT;
}
