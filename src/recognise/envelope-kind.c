/* Tell what kind of envelope a text is, from its first lines and from the
   starts of payloads in it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/envelope-kind.h"

#include "envelope/mail/headers/encoded-words.h"
#include "envelope/mail/headers/field.h"
#include "envelope/mail/storage/preamble.h"
#include "envelope/pem/pem.h"
#include "envelope/token/token.h"

void
detector_init (struct detector *self, struct kernel const *kernel,
               bool finds_embedded)
{
  *self = (struct detector){ .finds_embedded = finds_embedded,
                             .search.kernel = kernel };
}

static void
note (struct detector *self, enum clue clue, enum envelope_id id)
{
  if (!self->clues[clue])
    self->clues[clue] = &envelopes[id];
}

static enum clue
best_clue (struct detector const *self)
{
  enum clue best = CLUE_CERTAIN;
  while (best > CLUE_FAINT && !self->clues[best])
    best--;
  return best;
}

bool
detector_is_guessing (struct detector const *self)
{
  return best_clue (self) == CLUE_FAINT;
}

/* Given the text from P to END that follows it, could the prefix of envelope
   ID be just a word, or a key in YAML?  */
static bool
could_be_prose (enum envelope_id id, char const *p, char const *end)
{
  if (id == ENVELOPE_DATA_URI)
    return find_byte (p, end, ',') == end || *p == ' ';
  return id == ENVELOPE_SRI
         || (id == ENVELOPE_BASIC && find_byte (p, end, ' ') < end);
}

static void
judge_first_line (struct detector *self, struct span line)
{
  struct word word;
  if (word_read (line.start, line.end, true, &word) > 0)
    note (self, CLUE_LIKELY, ENVELOPE_HEADER);
  if (jwt_starts (&envelopes[ENVELOPE_JWT], line))
    note (self, CLUE_LIKELY, ENVELOPE_JWT);

  for (int id = 0; id < ENVELOPE_COUNT; id++)
    {
      idx_t size = envelopes[id].prefix && id != ENVELOPE_JWT
                       ? prefix_size (&envelopes[id], line, true)
                       : 0;
      if (size > 0)
        note (self,
              could_be_prose (id, line.start + size, line.end) ? CLUE_LIKELY
                                                               : CLUE_CERTAIN,
              id);
    }
}

static void
judge_header (struct detector *self, struct span name, struct span value)
{
  struct word word;
  self->holds_word |= word_read (find_word (value.start, value.end, "=?"),
                                 value.end, true, &word)
                      > 0;
  self->has_sender |= span_is (name, "From");

  /* The body of a saved HTTP response may well be PEM.  */
  bool const of_http
      = self->after_http && span_is (name, "Content-Type")
        && find_word (value.start, value.end, "multipart/") == value.end;
  if (field_is_of_mail (name))
    note (self, of_http ? CLUE_LIKELY : CLUE_CERTAIN, ENVELOPE_MIME);
  else if (field_is_of_message (name))
    note (self, c_isupper (*name.start) ? CLUE_LIKELY : CLUE_LOWER_CASE,
          ENVELOPE_MIME);
}

static void
judge_among_headers (struct detector *self, struct span line)
{
  struct span name;
  if (span_size (line) == 0)
    {
      self->past_headers = true;
      if (self->has_sender)
        note (self, CLUE_CERTAIN, ENVELOPE_MIME);
    }
  else if (field_read_name (line.start, line.end, true, &name) > 0)
    judge_header (self, name, (struct span){ name.end, line.end });
  else if (self->judged == 0)
    self->past_headers = !span_starts (line, MBOX_FROM);
  else
    self->past_headers = !c_isblank (*line.start)
                         && self->judged + span_size (line) < HEADER_MAX;
}

/* Judge the next line of TEXT, and return true, if it has all arrived.  */
static bool
judge_line (struct detector *self, struct span text, bool last)
{
  struct span line = { text.start + self->judged, NULL };
  line.end = find_break (line.start, text.end);
  int const eol = eol_at (line.end, text.end, last);
  if (eol == UNDECIDED || line.start == text.end)
    return false;

  if (!self->past_headers)
    judge_among_headers (self, line);
  if (!self->begun && span_size (span_trim (line)) > 0)
    {
      self->begun = true;
      judge_first_line (self, span_trim (line));
    }
  self->judged = within (line.end, text.end, eol ? eol : 1) - text.start;
  return true;
}

static void
judge_start (struct detector *self, struct span text)
{
  int const kinds = self->search.kinds;
  if (kinds & START_URI)
    note (self, CLUE_URI, ENVELOPE_PAGE);
  else if (kinds & START_PEM_BLOCK && !self->search.mid_line)
    note (self, CLUE_CERTAIN, ENVELOPE_PEM);
  else if (kinds & START_PEM_BLOCK && self->finds_embedded
           && span_starts (text, PEM_BEGIN))
    note (self, CLUE_EMBEDDED_PEM, ENVELOPE_PEM);
  else if (kinds & START_UU_FILE)
    note (self,
          best_clue (self) > CLUE_URI
                  || envelope_is (self->clues[CLUE_FAINT], ENVELOPE_PEM)
              ? CLUE_UUENCODE
              : CLUE_CERTAIN,
          ENVELOPE_UUENCODE);
  else
    note (self, CLUE_FAINT,
          kinds & START_UU_LINE ? ENVELOPE_UUENCODE : ENVELOPE_PEM);
}

/* Judge the starts in TEXT before offset STOP.  Return whether to go on.  */
static bool
judge_starts (struct detector *self, struct span text, idx_t stop, bool last)
{
  struct piece in = { text.start + self->searched, text.end, last };
  while (!self->clues[CLUE_CERTAIN]
         && search_next (&self->search, &in, text.start + stop,
                         START_PEM_MENTION | START_UU_LINE
                             | (self->clues[CLUE_URI] ? 0 : START_URI))
                == STEP_DONE)
    {
      judge_start (self, (struct span){ in.next, in.end });
      search_go_on (&self->search, &in);
    }
  self->searched = in.next - text.start;
  return !self->clues[CLUE_CERTAIN] && self->searched >= stop;
}

/* The text has ended among headers, or it is too long to see their end.  */
static void
judge_unended_headers (struct detector *self, bool is_long)
{
  struct envelope const **best = &self->clues[best_clue (self)];
  if (!is_long && self->holds_word && envelope_is (*best, ENVELOPE_MIME))
    *best = &envelopes[ENVELOPE_HEADER];
  /* Keys such as "date:" with no body after them are YAML.  */
  if (envelope_is (self->clues[CLUE_LOWER_CASE], ENVELOPE_MIME))
    self->clues[CLUE_LOWER_CASE] = NULL;
  if (is_long && self->stored)
    note (self, CLUE_FAINT, ENVELOPE_MIME);
}

static bool
judge_preamble (struct detector *self, struct span text, bool last)
{
  struct preamble const preamble = preamble_read (text, last);
  if (preamble.size == UNDECIDED)
    return false;
  self->judged = self->searched = preamble.size;
  self->stored
      = skip_spaces (text.start, text.end) - text.start < preamble.size;
  self->after_http = preamble.size > 0 && !preamble.mailbox && !preamble.emlx;
  if (preamble.in_chunks)
    note (self, CLUE_FAINT, ENVELOPE_MIME);
  return self->past_preamble = true;
}

struct envelope const *
detector_judge (struct detector *self, struct span text, bool last)
{
  if (!self->past_preamble && !judge_preamble (self, text, last))
    return NULL;

  /* The clues must come in the order of the text.  */
  while (!(self->begun && self->past_headers)
         && judge_starts (self, text, self->judged, last)
         && judge_line (self, text, last))
    continue;
  if (self->begun && self->past_headers)
    judge_starts (self, text, span_size (text), last);

  if (!last || self->clues[CLUE_CERTAIN])
    return self->clues[CLUE_CERTAIN];
  if (!self->past_headers)
    judge_unended_headers (self, span_size (text) == HEADER_MAX);
  return self->clues[best_clue (self)];
}
