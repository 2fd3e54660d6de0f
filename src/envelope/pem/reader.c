/* Read PEM (RFC 7468 and RFC 1421), OpenPGP armour and SSH keys (RFC 4716).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/pem/pem.h"

#include <stdint.h>
#include <string.h>

#include "codec/symbols/character.h"
#include "codec/symbols/symbols.h"
#include "envelope/payload/choice.h"
#include "envelope/search.h"
#include "stream/line.h"

static char const noun[] = "PEM block";
static char const signature_begin[] = PEM_BEGIN "PGP SIGNATURE" PEM_DASHES;

enum state
{
  OUTSIDE,
  SIGNED_TEXT, /* The text of a clear-signed OpenPGP message.  */
  AFTER_BEGIN, /* The rest of the line that has the BEGIN.  */
  HEADERS,
  DATA,
  AFTER_CHECKSUM
};

struct pem_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct search *search;
  struct reading reading;
  struct stage *decoder;
  struct pem_check *check;

  /* For OpenVPN's keys.  The decoder is made when first needed.  */
  struct encoding hex;
  struct stage *hex_decoder;

  enum state state;

  /* Part of the current line has been read; in DATA, more than its indent.  */
  bool mid_line;

  /* The current block.  */
  struct pem_block block;
  int traits; /* See pem_traits.  */
  bool ssh;
  bool signs_text;      /* It ends a clear-signed message.  */
  bool shares_line;     /* Its BEGIN shares a line with other text.  */
  struct stage *target; /* Takes its data, or is null if that is unwanted. */

  /* It has OpenVPN's label, and the start of its data has yet to be seen.  */
  bool may_be_hex;

  /* In SIGNED_TEXT, the indent of the BEGIN.  In HEADERS, a line continues the
     previous header if it is indented by more than this.  */
  int64_t indent;
  struct buffer *kept; /* Holds that header, or is null if it is dropped.  */
};

/* Special values of 'indent' in the state HEADERS.  */
enum
{
  NO_HEADER = LINE_HEAD, /* No line can be a continuation.  */
  CONTINUED = -1 /* Any line is one: an SSH header ended with a backslash.  */
};

/* Like piece_peek_line, but without the blanks around the text.  In a
   block inside other text, JSON's escapes end lines too.  */
static bool
peek_line (struct pem_reader const *self, struct piece const *in,
           struct line *line)
{
  bool arrived = piece_peek_line (in, line);
  struct span const text = line->text;
  char const *escape
      = self->shares_line ? find_word (text.start, text.end, "\\n") : text.end;
  if (escape < text.end)
    {
      bool cr = escape - text.start >= 2 && memcmp (escape - 2, "\\r", 2) == 0;
      *line = (struct line){ { text.start, cr ? escape - 2 : escape },
                             escape + 2,
                             true };
    }
  line->text = span_trim (line->text);
  return arrived || escape < text.end;
}

/* Skip to STOP, which is not the start of a line.  */
static enum step
skip_within_line (struct pem_reader *self, struct piece *in, char const *stop)
{
  piece_skip (in, self->stage.stream, stop);
  self->mid_line = true;
  return STEP_DONE;
}

/* Skip MARKER, and tell the search, which is to resume after it.  */
static enum step
skip_marker (struct pem_reader *self, struct piece *in, struct marker marker)
{
  search_note_text (self->search, (struct span){ in->next, marker.end });
  return skip_within_line (self, in, marker.end);
}

static enum step
skip_line (struct pem_reader *self, struct piece *in, struct line line)
{
  skip_within_line (self, in, line.next);
  self->mid_line = !line.ended;
  return STEP_DONE;
}

static enum step
refuse (struct pem_reader *self, enum fault_kind kind)
{
  return step_refuse (self->stage.stream, kind, NULL);
}

/* Mark the current block as damaged, because no program could use what would
   be written of it.  KIND says why.  If IS_FINAL, even --forgiving does not
   keep it.  */
static void
mark_unusable (struct pem_reader *self, enum fault_kind kind, bool is_final)
{
  if (!self->target || self->payloads->choice.list)
    return;
  struct fault damage = fault_at (kind, self->stage.stream->place);
  damage.beyond_saving = is_final;
  stream_damage (self->stage.stream, damage);
  self->target = payload_target (self->payloads, self->target);
}

static enum step
begin_block (struct pem_reader *self, struct piece *in, struct marker marker)
{
  self->traits = pem_traits (marker.label);
  if (self->traits & PEM_SIGNED_TEXT)
    {
      self->state = SIGNED_TEXT;
      return skip_marker (self, in, marker);
    }

  buffer_assign (self->block.label, marker.label);
  struct payload payload = payload_labelled (buffer_span (self->block.label));
  self->block.proc_type->size = self->block.dek_info->size = 0;
  payload.block = &self->block;
  payload.extension = self->traits & PEM_DER ? "der" : NULL;
  payload.withheld = pem_withheld (self->traits);
  payload.observer = pem_check_begin (self->check, self->traits);
  if (!payload_begin (self->payloads, payload, noun))
    return STEP_REFUSED;
  self->target = payload_target (self->payloads, self->decoder);
  if (self->payloads->choice.rewriter && (marker.ssh || self->signs_text))
    mark_unusable (
        self, marker.ssh ? FAULT_REWRITING_SSH : FAULT_REWRITING_SIGNED, true);
  self->signs_text = false;
  self->may_be_hex = self->target && self->traits & PEM_HEX;
  self->ssh = marker.ssh;
  self->state = AFTER_BEGIN;
  self->indent = NO_HEADER;
  return skip_within_line (self, in, marker.end);
}

/* The search has found what may be a marker outside any block.  LINE reaches
   from there to the end of the line.  */
static enum step
take_outside (struct pem_reader *self, struct piece *in, struct line line)
{
  struct span const text = line.text;
  bool const first = !self->search->mid_line;

  /* After other text, an SSH marker counts only if a block follows.  */
  struct marker marker;
  bool const found
      = pem_read_marker (text, &marker)
        && (first || !marker.ssh || self->search->kinds & START_PEM_BLOCK);
  bool const alone = found && first && marker.end == text.end;
  /* An END without a BEGIN is an error, unless a block has been reported as
     passed over, since the END may be that block's.  */
  if (alone && !marker.begins && !(self->search->reported & START_OF_PEM))
    return refuse (self, FAULT_PEM_NO_BEGIN);

  /* A BEGIN with a quote right after it is only being mentioned, as in:
     Paste from "-----BEGIN A-----" on.  */
  bool const mentioned
      = found && marker.end < text.end && is_quote (*marker.end);
  if (found && marker.begins
      && (alone || (self->reading.finds_anywhere && !mentioned)))
    {
      /* If the lines have a prefix such as the "+" of a patch, that is going
         to be decoded as data.  */
      search_report (self->search, START_PEM_PREFIXED);
      self->shares_line = !alone;
      self->indent = self->search->indent;
      return begin_block (self, in, marker);
    }

  if (first && span_starts (text, PEM_BEGIN))
    {
      if (!self->reading.finds_anywhere
          && find_word (text.start, text.end, PEM_END) < text.end)
        return refuse (self, FAULT_PEM_ONE_LINE);
      bool const input_ends_in_line
          = line.next == in->end && in->last && !line.ended;
      if (input_ends_in_line && span_size (text) < MAIL_LINE_MAX)
        return refuse (self, FAULT_PEM_NO_END);
    }
  search_pass_over (self->search, in);
  return STEP_DONE;
}

/* Signed text may quote markers, so ignore all but the BEGIN of the signature.
   That one cannot be mistaken if it starts a line with the message's own
   indent, because OpenPGP escapes each line of text that starts with a
   dash.  */
static enum step
take_signed_text (struct pem_reader *self, struct piece *in, struct line line)
{
  struct search *search = self->search;
  if (span_starts (line.text, signature_begin)
      && (self->shares_line
          || (!search->mid_line && search->indent == self->indent)))
    {
      self->state = OUTSIDE;
      self->shares_line = false;
      self->signs_text = true;
    }
  else
    search_skip_start (search, in);
  return STEP_DONE;
}

/* If HEADER is one of the two that are needed to decrypt the block, return
   where it is kept.  Otherwise return null.  */
static struct buffer *
cipher_header (struct pem_reader const *self, struct span header)
{
  return span_starts_caseless (header, "Proc-Type:")  ? self->block.proc_type
         : span_starts_caseless (header, "DEK-Info:") ? self->block.dek_info
                                                      : NULL;
}

static void
note_header (struct pem_reader *self, struct span header)
{
  struct buffer *kept = self->kept = cipher_header (self, header);
  if (kept)
    buffer_assign (kept, header);
  if (kept != self->block.proc_type)
    return;
  /* Ciphertext may start with any bytes.  */
  self->traits &= ~PEM_DER;
  if (!self->payloads->choice.rewriter
      && find_word (header.start, header.end, "ENCRYPTED") < header.end)
    mark_unusable (self, FAULT_PEM_ENCRYPTED, false);
}

/* If more follows the BEGIN on its line, blanks have replaced the line ends.
   Nothing then shows where a header ends, so all is taken for data, except the
   headers of a cipher, whose values are one word.  */
static enum step
take_after_begin (struct pem_reader *self, struct piece *in, struct line line)
{
  struct span header = line.text;
  if (cipher_header (self, header))
    {
      char const *colon = find_byte (header.start, header.end, ':');
      header.end = skip_while (skip_while (colon + 1, header.end, c_isblank),
                               header.end, c_isgraph);
      note_header (self, header);
      return skip_within_line (self, in, header.end);
    }
  self->state = span_size (line.text) ? DATA : HEADERS;
  return self->state == DATA ? STEP_DONE : skip_line (self, in, line);
}

static enum step
take_header (struct pem_reader *self, struct piece *in, struct line line)
{
  struct span const text = line.text;
  idx_t const indent = text.start - in->next;
  if (self->mid_line)
    return skip_line (self, in, line);

  bool const continues_header = indent > self->indent;
  bool const starts_header
      = self->ssh ? find_byte (text.start, text.end, ':') < text.end
                  : pem_is_header (text);
  if (span_size (text) > 0 && !continues_header && !starts_header)
    {
      self->state = DATA;
      return STEP_DONE;
    }
  if (!continues_header)
    note_header (self, text);
  else if (self->kept && self->kept->size < LINE_HEAD)
    buffer_append (self->kept, text.start, span_size (text));
  if (span_size (text) == 0)
    self->indent = NO_HEADER;
  else if (self->ssh)
    self->indent = text.end[-1] == '\\' ? CONTINUED : NO_HEADER;
  else if (!continues_header)
    self->indent = indent;
  return skip_line (self, in, line);
}

/* Take a line that must start with the END of the block.  */
static enum step
take_end (struct pem_reader *self, struct piece *in, struct line line)
{
  struct stream *stream = self->stage.stream;
  struct marker marker;
  if (!pem_read_marker (line.text, &marker) || marker.begins
      || (marker.end < line.text.end && !self->reading.finds_anywhere))
    return refuse (self, FAULT_PEM_NO_END);
  if (self->target && !stage_feed (self->target, "", 0, true))
    return STEP_REFUSED;
  if (!span_equal (marker.label, buffer_span (self->block.label)))
    return refuse (self, FAULT_PEM_OTHER_END);
  payload_show_observer (self->payloads);
  if (pem_check_finds_short_der (self->check, self->traits))
    stream_damage (stream, fault_at (FAULT_PEM_SHORT, stream->place));
  if (!payload_end (self->payloads))
    return STEP_REFUSED;
  self->state = OUTSIDE;
  self->shares_line = false;
  return skip_marker (self, in, marker);
}

/* Do only blanks come before P on its line?  */
static bool
starts_line (struct pem_reader const *self, struct piece const *in,
             char const *p)
{
  p = before_blanks (in->next, p);
  return p == in->next ? !self->mid_line : p[-1] == '\n' || p[-1] == '\r';
}

static bool
feed_data (struct pem_reader *self, struct piece *in, char const *stop)
{
  /* Refuse at a quote, which ends any string that the block is in.
     If reading went on, the '+' that joins two strings in source code would be
     taken for data.  */
  char const *quote = stop;
  if (self->shares_line)
    quote = find_byte (in->next, find_byte (in->next, stop, '"'), '\'');
  self->mid_line = !starts_line (self, in, stop);
  return piece_feed (in, self->stage.stream, quote, self->target, false)
         && (quote == stop
             || stream_refuse (self->stage.stream, FAULT_PEM_NO_END, NULL));
}

/* Store in PLAIN as much of the start of LINE as tells a checksum, without the
   escapes that a JSON string may have for '=', '+' and '/'.  Return that.  */
static struct span
read_checksum (struct pem_reader const *self, struct line line,
               char plain[PGP_CHECKSUM_SIZE + 1])
{
  int size = 0;
  for (char const *p = line.text.start;
       p < line.text.end && size <= PGP_CHECKSUM_SIZE;)
    {
      struct character c = character_at (p, line.text.end, true);
      if (!self->shares_line || c.escape != ESCAPE_BACKSLASH
          || !c_isgraph (c.code))
        c = (struct character){ .code = *p, .size = 1 };
      plain[size++] = (char) c.code;
      p += c.size;
    }
  return (struct span){ plain, plain + size };
}

/* Is TEXT, which read_checksum gave, a checksum and not padding?  FIRST says
   that it starts a line of the input.  In OpenPGP's armour, even a malformed
   checksum is no data.  */
static bool
is_checksum (struct pem_reader const *self, struct span text, bool first)
{
  if (!span_starts (text, "="))
    return false;
  bool const well_formed = pem_starts_checksum (text);
  if (!(self->traits & PEM_OPENPGP))
    return well_formed && span_size (text) == PGP_CHECKSUM_SIZE;
  if (well_formed || span_size (text) == 1)
    return well_formed;
  return first ? text.start[1] != '='
               : is_base64_symbol (text.start[1]) && self->target
                     && !decoder_ending (self->target).partial;
}

/* Check and skip the CHECKSUM that LINE starts with.  */
static enum step
take_checksum (struct pem_reader *self, struct piece *in, struct line line,
               struct span checksum)
{
  struct stream *stream = self->stage.stream;
  payload_show_observer (self->payloads);
  if (self->target && pem_check_finds_wrong_checksum (self->check, checksum))
    stream_damage (stream, fault_at (FAULT_PGP_CHECKSUM, stream->place));
  self->state = AFTER_CHECKSUM;
  char const *word_end = skip_while (in->next, line.text.end, c_isgraph);
  return skip_within_line (self, in,
                           find_word (in->next, word_end, PEM_DASHES));
}

/* Return the first '=' from P up to STOP, or STOP.  In armour inside other
   text it may be written as \u003d, so stop at anything that may be such an
   escape.  */
static char const *
find_equals (struct pem_reader const *self, char const *p, char const *stop)
{
  if (!self->shares_line || !(self->traits & PEM_OPENPGP))
    return find_byte (p, stop, '=');
  while (p < stop && *p != '='
         && !(*p == '\\' && (p + 1 == stop || p[1] == 'u')))
    p++;
  return p;
}

/* Give the decoder as much at once as possible: all up to the next '-' or '='
   that may start a marker or a checksum.  Those bytes are rare in base64.  */
static enum step
take_data (struct pem_reader *self, struct piece *in)
{
  char const *end = in->end;
  char const *dash = find_byte (in->next, end, '-');
  bool const pgp = self->traits & PEM_OPENPGP;
  for (char const *p = in->next; (p = find_equals (self, p, dash)) < end; p++)
    {
      if (p == dash)
        dash = find_byte (p + 1, end, '-');
      /* In mid-line, look closer only if blocks may stand anywhere, and then
         only at two dashes, or at a '=' in OpenPGP armour.  */
      bool const first = starts_line (self, in, p);
      if (!first
          && !(self->reading.finds_anywhere
               && (*p == '-' ? dash == p + 1 : pgp)))
        continue;

      struct line line;
      if (!feed_data (self, in, p))
        return STEP_REFUSED;
      if (!peek_line (self, in, &line))
        return STEP_WAIT;
      struct marker marker;
      if (pem_read_marker (line.text, &marker)
          || (first && span_starts (line.text, PEM_DASHES)))
        return take_end (self, in, line);
      char plain[PGP_CHECKSUM_SIZE + 1];
      struct span const checksum = read_checksum (self, line, plain);
      if (is_checksum (self, checksum, first))
        return take_checksum (self, in, line, checksum);
    }
  return done_if (feed_data (self, in, end));
}

static struct stage *
hex_decoder_new (struct pem_reader *self)
{
  struct reading const *reading = &self->reading;
  /* A block in a JSON string has \n for its line ends.  */
  self->hex = encodings[BASE16];
  self->hex.may_be_escaped = true;
  struct format format
      = pem_hex_format (reading->format, reading->width_given);
  format.encoding = &self->hex;
  return payload_decoder_with (self->stage.stream, reading, &format, 0,
                               payloads_sink (self->payloads));
}

/* OpenVPN writes its keys in hexadecimal.  But basenc 1.6 wrote base64 under
   that label too, so look at the data before choosing the decoder.  */
static enum step
choose_decoder (struct pem_reader *self, struct piece const *in)
{
  char const *limit = within (in->next, in->end, PEM_LOOK_AHEAD);
  struct span const start = { in->next, find_word (in->next, limit, "--") };
  if (start.end == in->end && span_size (start) < PEM_LOOK_AHEAD && !in->last)
    return STEP_WAIT;
  self->may_be_hex = false;
  if (!pem_is_hex (start))
    return STEP_DONE;
  if (!self->hex_decoder)
    self->hex_decoder = hex_decoder_new (self);
  self->target = self->hex_decoder;
  return STEP_DONE;
}

static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct pem_reader *self = (struct pem_reader *) stage;
  if (piece_is_empty (in))
    return STEP_WAIT;
  struct line line;
  if (self->state == DATA)
    return self->may_be_hex ? choose_decoder (self, in) : take_data (self, in);
  if ((self->state == OUTSIDE || self->state == SIGNED_TEXT)
      && search_next (
             self->search, in, in->end,
             START_PEM_MARKER
                 | (self->reading.finds_anywhere ? START_PEM_BLOCK : 0))
             == STEP_WAIT)
    return STEP_WAIT;
  if (!peek_line (self, in, &line))
    return STEP_WAIT;
  switch (self->state)
    {
    case OUTSIDE:
      return take_outside (self, in, line);
    case SIGNED_TEXT:
      return take_signed_text (self, in, line);
    case AFTER_BEGIN:
      return take_after_begin (self, in, line);
    case HEADERS:
      return take_header (self, in, line);
    default:
      return span_size (line.text) ? take_end (self, in, line)
                                   : skip_line (self, in, line);
    }
}

static bool
finish (struct stage *stage)
{
  struct pem_reader *self = (struct pem_reader *) stage;
  return self->state == OUTSIDE
             ? payloads_finish (self->payloads, noun)
             : stream_refuse (stage->stream, FAULT_PEM_NO_END, NULL);
}

struct stage *
pem_reader_new (struct stream *stream, struct reading const *reading)
{
  struct pem_reader *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->payloads = reading->payloads;
  self->search = reading->search;
  self->search->watched |= START_OF_PEM;
  self->reading = *reading;
  self->check = pem_check_new (stream);
  /* Most modes refuse whatever these checks would find.  */
  int const checks = reading->mode & (ALLOW_SPACES | ALLOW_GARBAGE)
                         ? CHECK_SKIPS | CHECK_LAST_GROUP
                         : 0;
  self->decoder = payload_decoder_new (stream, reading, BASE64, checks,
                                       payloads_sink (self->payloads));
  self->block
      = (struct pem_block){ stream_buffer (stream), stream_buffer (stream),
                            stream_buffer (stream) };
  return &self->stage;
}
