/* Tell what kind of envelope a text is.

   The text is judged a line at a time.  Some signs settle the matter at once.
   Others, such as a Subject header or the "data:" of a YAML file, also occur
   before a PEM block, so they count only if nothing better follows.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "recognise/envelope-kind.h"

#include "envelope/mail/headers/encoded-words.h"
#include "envelope/mail/headers/field.h"
#include "envelope/mail/storage/preamble.h"
#include "envelope/pem/pem.h"
#include "envelope/token/token.h"
#include "envelope/uri/page-start.h"
#include "envelope/uuencode/uuencode.h"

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
    self->likely = &envelopes[ENVELOPE_HEADER];
  if (jwt_starts (&envelopes[ENVELOPE_JWT], line))
    self->likely = &envelopes[ENVELOPE_JWT];
  for (int id = 0; id < ENVELOPE_COUNT; id++)
    {
      struct envelope const *envelope = &envelopes[id];
      idx_t size = envelope->prefix && id != ENVELOPE_JWT
                       ? prefix_size (envelope, line, true)
                       : 0;
      if (size == 0)
        continue;
      self->likely = envelope;
      if (!could_be_prose (id, line.start + size, line.end))
        self->certain = envelope;
    }
}

static void
judge_header (struct detector *self, struct span line)
{
  struct envelope const *mail = &envelopes[ENVELOPE_MIME];
  struct span name;

  if (span_size (line) == 0)
    {
      self->past_headers = true;
      if (self->has_sender)
        self->certain = mail;
    }
  else if (field_read_name (line.start, line.end, true, &name) > 0)
    {
      struct word word;
      self->holds_word |= word_read (find_word (name.end, line.end, "=?"),
                                     line.end, true, &word)
                          > 0;
      self->odd_names |= !field_starts (line.start, line.end, true);
      self->has_sender |= span_is (name, "From");
      /* The body of a saved HTTP response may well be PEM.  */
      bool const sure = field_is_of_mail (name);
      if (sure
          && !(self->after_http && span_is (name, "Content-Type")
               && find_word (name.end, line.end, "multipart/") == line.end))
        self->certain = mail;
      else if (!self->likely && (sure || field_is_of_letter (name)))
        self->likely = mail;
    }
  else if (self->judged == 0
               ? !span_starts (line, MBOX_FROM)
               : !c_isblank (*line.start)
                     && self->judged + span_size (line) < HEADER_MAX)
    self->past_headers = true;
}

void
detector_judge (struct detector *self, struct span text, bool last)
{
  if (!self->past_preamble)
    {
      struct preamble preamble = preamble_read (text, last);
      if (preamble.size == UNDECIDED)
        return;
      self->past_preamble = true;
      self->judged = preamble.size;
      self->after_http
          = preamble.size > 0 && !preamble.mailbox && !preamble.emlx;
    }

  while (!self->certain && self->judged < span_size (text))
    {
      struct span line = { text.start + self->judged, NULL };
      line.end = find_break (line.start, text.end);
      int eol = eol_at (line.end, text.end, last);
      if (eol == UNDECIDED)
        return;
      struct piece const after
          = { within (line.end, text.end, eol ? eol : 1), text.end, last };
      struct span name;
      bool base64;
      int const begins = uu_read_begin (line, &after, &name, &base64);
      if (begins == UNDECIDED)
        return;

      struct span trimmed = span_trim (line);
      if (span_starts (trimmed, PEM_BEGIN) || span_starts (trimmed, SSH_BEGIN))
        self->certain = &envelopes[ENVELOPE_PEM];
      else if (!self->past_headers)
        judge_header (self, line);
      char const *scheme = find_word (line.start, line.end, "data:");
      self->holds_base64_uri
          |= find_word (scheme, line.end, ";base64,") < line.end;
      if (!self->likely && begins)
        self->certain = &envelopes[ENVELOPE_UUENCODE];
      if (!self->likely
          && find_word (line.start, line.end, PEM_BEGIN) < line.end)
        self->likely = &envelopes[ENVELOPE_PEM];
      if (!self->begun && span_size (trimmed) > 0)
        {
          self->begun = true;
          judge_first_line (self, trimmed);
        }
      self->judged += span_size (line) + (eol ? eol : 1);
    }
  if (!last || self->certain)
    return;

  /* Headers without a body are no mail, unless they have only not ended.  */
  bool const mail = envelope_is (self->likely, ENVELOPE_MIME);
  bool const unended = !self->past_headers && span_size (text) == HEADER_MAX;
  self->certain = mail && self->holds_word && !self->past_headers && !unended
                      ? &envelopes[ENVELOPE_HEADER]
                  : self->likely                ? self->likely
                  : page_may_hold_uri (text)    ? &envelopes[ENVELOPE_PAGE]
                  : unended && !self->odd_names ? &envelopes[ENVELOPE_MIME]
                                                : NULL;
}
