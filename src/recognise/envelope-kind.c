/* Tell what kind of envelope a text is, from its first lines and from the
   starts of payloads in it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/envelope-kind.h"

#include <stddef.h>

#include "envelope/mail/headers/encoded-words.h"
#include "envelope/mail/headers/field.h"
#include "envelope/pem/pem.h"
#include "envelope/token/token.h"

void
detector_init (struct detector *self, struct kernel const *kernel,
               bool finds_anywhere)
{
  *self = (struct detector){ .finds_anywhere = finds_anywhere,
                             .search.kernel = kernel };
}

static void
note_clue (struct detector *self, enum clue clue, enum envelope_id id)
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

/* A line starts with the prefix of envelope ID, and goes on from P to END.
   Could it be ordinary text all the same, as "data: 1, 2", "Basic rules apply"
   and "sha256-sums" are?  */
static bool
could_be_prose (enum envelope_id id, char const *p, char const *end)
{
  if (id == ENVELOPE_DATA_URI)
    return find_byte (p, end, ',') == end || *p == ' ';
  return id == ENVELOPE_SRI
         || (id == ENVELOPE_BASIC && find_byte (p, end, ' ') < end);
}

/* Look for an encoded word, a JWT or an envelope's prefix at the start of
   LINE, the first that is not blank.  */
static void
judge_first_line (struct detector *self, struct span line)
{
  struct word word;
  if (word_read (line.start, line.end, true, &word) > 0)
    note_clue (self, CLUE_LIKELY, ENVELOPE_HEADER);
  if (jwt_starts (&envelopes[ENVELOPE_JWT], line))
    note_clue (self, CLUE_LIKELY, ENVELOPE_JWT);

  for (int id = 0; id < ENVELOPE_COUNT; id++)
    {
      idx_t size = envelopes[id].prefix && id != ENVELOPE_JWT
                       ? prefix_size (&envelopes[id], line, true)
                       : 0;
      if (size > 0)
        note_clue (self,
                   could_be_prose (id, line.start + size, line.end)
                       ? CLUE_LIKELY
                       : CLUE_CERTAIN,
                   id);
    }
}

static void
judge_header (struct detector *self, struct span name, struct span value)
{
  struct word word;
  self->has_encoded_word
      |= word_read (find_word (value.start, value.end, "=?"), value.end, true,
                    &word)
         > 0;
  self->has_sender |= span_is_caseless (name, "From");

  /* A saved HTTP response has a Content-Type too, and its body may well be
     PEM.  So there that header is no proof of mail, unless it is
     multipart.  */
  bool const of_http
      = self->may_be_http && span_is_caseless (name, "Content-Type")
        && find_word (value.start, value.end, "multipart/") == value.end;
  if (field_proves_mail (name))
    note_clue (self, of_http ? CLUE_LIKELY : CLUE_CERTAIN, ENVELOPE_MIME);
  else if (field_suggests_mail (name))
    note_clue (self, c_isupper (*name.start) ? CLUE_LIKELY : CLUE_LOWER_CASE,
               ENVELOPE_MIME);
}

/* Judge LINE, before which the text could be the headers of a mail.  An empty
   line ends them.  So does one that is not a header, unless it is the "From "
   line at the start of a mailbox, continues a folded header, or has been cut
   short at HEADER_MAX.  */
static void
judge_among_headers (struct detector *self, struct span line)
{
  struct span name;
  if (span_size (line) == 0)
    {
      self->past_headers = true;
      if (self->has_sender)
        note_clue (self, CLUE_CERTAIN, ENVELOPE_MIME);
    }
  else if (field_read_name (line.start, line.end, true, &name) > 0
           && (self->seen_text || !span_starts (name, "--")))
    judge_header (self, name, (struct span){ name.end, line.end });
  else if (self->judged == 0)
    self->past_headers = !span_starts (line, MBOX_FROM);
  else
    self->past_headers = !c_isblank (*line.start)
                         && self->judged + span_size (line) < HEADER_MAX;
}

/* Judge the next line of TEXT.  Return false if there is none, or if its end
   has not arrived.  */
static bool
judge_line (struct detector *self, struct span text, bool last)
{
  struct span line = { text.start + self->judged, NULL };
  line.end = find_byte_onward (text, self->judged, &self->lf, '\n');
  line.end = find_byte_onward ((struct span){ text.start, line.end },
                               self->judged, &self->cr, '\r');
  int const eol = eol_at (line.end, text.end, last);
  if (eol == UNDECIDED || line.start == text.end)
    return false;

  if (!self->past_headers)
    judge_among_headers (self, line);
  if (!self->seen_text && span_size (span_trim (line)) > 0)
    {
      self->seen_text = true;
      judge_first_line (self, span_trim (line));
    }
  self->judged = within (line.end, text.end, eol ? eol : 1) - text.start;
  return true;
}

/* Note the clue that the search has just found at the start of TEXT.  */
static void
judge_payload_start (struct detector *self, struct span text)
{
  int const kinds = self->search.kinds;
  if (kinds & START_URI)
    note_clue (self, CLUE_URI, ENVELOPE_PAGE);
  else if (kinds & START_PEM_BLOCK && !self->search.mid_line)
    note_clue (self, CLUE_CERTAIN, ENVELOPE_PEM);
  else if (kinds & START_PEM_BLOCK && self->finds_anywhere
           && span_starts (text, PEM_BEGIN))
    note_clue (self, CLUE_EMBEDDED_PEM, ENVELOPE_PEM);
  else if (kinds & START_UU_FILE)
    /* After a stronger clue, it may be in the body of a mail, for example.  */
    note_clue (self,
               best_clue (self) > CLUE_URI ? CLUE_UUENCODE : CLUE_CERTAIN,
               ENVELOPE_UUENCODE);
  else
    note_clue (self, CLUE_FAINT,
               kinds & START_UU_LINE ? ENVELOPE_UUENCODE : ENVELOPE_PEM);
}

/* Judge the starts of payloads in TEXT before offset STOP.  Return true if the
   search has got that far and the kind is still not certain.  */
static bool
judge_payload_starts (struct detector *self, struct span text, idx_t stop,
                      bool last)
{
  struct piece in = { text.start + self->searched, text.end, last };
  while (!self->clues[CLUE_CERTAIN]
         && search_next (&self->search, &in, text.start + stop,
                         START_PEM_MENTION | START_UU_LINE
                             | (self->clues[CLUE_URI] ? 0 : START_URI))
                == STEP_DONE)
    {
      judge_payload_start (self, (struct span){ in.next, in.end });
      search_skip_start (&self->search, &in);
    }
  self->searched = in.next - text.start;
  return !self->clues[CLUE_CERTAIN] && self->searched >= stop;
}

/* Revise the clues for a text in which the end of the headers was not seen.
   IS_LONG says that it was cut at HEADER_MAX, and did not really end.  */
static void
judge_unended_headers (struct detector *self, bool is_long)
{
  struct envelope const **best = &self->clues[best_clue (self)];
  /* Headers alone, with an encoded word, are for --envelope=header.  */
  if (!is_long && self->has_encoded_word && envelope_is (*best, ENVELOPE_MIME))
    *best = &envelopes[ENVELOPE_HEADER];
  /* Keys such as "subject:" with no body after them are YAML.  */
  if (envelope_is (self->clues[CLUE_LOWER_CASE], ENVELOPE_MIME))
    self->clues[CLUE_LOWER_CASE] = NULL;
  /* Endless headers after a preamble are more likely mail than YAML.  */
  if (is_long && self->has_preamble)
    note_clue (self, CLUE_FAINT, ENVELOPE_MIME);
}

/* Skip any preamble of TEXT.  Return false if more text is needed to tell
   where it ends.  */
static bool
judge_preamble (struct detector *self, struct span text, bool last)
{
  struct preamble const preamble = preamble_read (&self->preamble, text, last);
  if (preamble.size == UNDECIDED)
    return false;
  self->judged = self->searched = preamble.size;
  self->has_preamble
      = skip_spaces (text.start, text.end) - text.start < preamble.size;
  self->may_be_http = preamble.size > 0 && !preamble.mailbox && !preamble.emlx;
  /* The mail reader will explain that an HTTP body is still in chunks.  */
  if (preamble.in_chunks)
    note_clue (self, CLUE_FAINT, ENVELOPE_MIME);
  return self->past_preamble = true;
}

struct envelope const *
detector_judge (struct detector *self, struct span text, bool last)
{
  if (!self->past_preamble && !judge_preamble (self, text, last))
    return NULL;

  /* The first of equally strong clues wins, so they must be noted in the order
     of the text.  Therefore the search keeps in step with the lines until no
     more lines need judging.  */
  while (!(self->seen_text && self->past_headers)
         && judge_payload_starts (self, text, self->judged, last)
         && judge_line (self, text, last))
    continue;
  if (self->seen_text && self->past_headers)
    judge_payload_starts (self, text, span_size (text), last);

  if (!last || self->clues[CLUE_CERTAIN])
    return self->clues[CLUE_CERTAIN];
  if (!self->past_headers)
    judge_unended_headers (self, span_size (text) == HEADER_MAX);
  return self->clues[best_clue (self)];
}
