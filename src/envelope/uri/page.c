/* Find the base64 data URIs inside HTML, CSS, Markdown and the like.

   The language is not parsed.  A URI after a quote or a bracket goes on over
   white space, as it does in a browser; any other ends at the first.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/uri/page.h"

#include "codec/symbols/rules.h"
#include "codec/symbols/spelling.h"
#include "envelope/payload/choice.h"
#include "envelope/uri/data-uri.h"
#include "stream/line.h"

enum
{
  /* How far before a colon the scheme and its quote may start.  */
  LOOK_BACK = 16,
  SCHEME_SIZE = sizeof "data" - 1
};

struct page_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct stage *decoder;
  struct rules rules;
  struct buffer *label;
  struct piece in;
  char const *start;      /* Of the piece.  */
  char before[LOOK_BACK]; /* The bytes before that.  */

  /* The current URI.  It becomes a payload at its first symbol, since
     templates and scripts have URIs without any.  */
  bool in_uri;
  bool enclosed;
  bool begun;
  bool padded;
  struct stage *target;

  uint8_t values[LINE_HEAD + KERNEL_SLACK]; /* Of no use.  */
};

/* Return the byte that stands BACK bytes before P.  */
static char
byte_before (struct page_reader const *self, char const *p, int back)
{
  idx_t const offset = p - self->start - back;
  return (char) (offset >= 0 ? self->start[offset]
                             : self->before[LOOK_BACK + offset]);
}

static bool
follows_scheme (struct page_reader const *self, char const *colon)
{
  for (int i = 0; i < SCHEME_SIZE; i++)
    if (c_tolower (byte_before (self, colon, SCHEME_SIZE - i)) != "data"[i])
      return false;
  return !c_isalnum (byte_before (self, colon, SCHEME_SIZE + 1));
}

/* A semicolon ends a reference such as &quot;.  */
static bool
is_enclosed (struct page_reader const *self, char const *colon)
{
  int back = SCHEME_SIZE + 1;
  while (back < LOOK_BACK && c_isspace (byte_before (self, colon, back)))
    back++;
  char const opener = byte_before (self, colon, back);
  return is_quote (opener) || opener == '('
         || (opener == ';' && back == SCHEME_SIZE + 1);
}

static bool
is_header_byte (int byte)
{
  return c_isprint (byte) && !strchr (",:\"'<>()", byte);
}

static enum step
take_text (struct page_reader *self)
{
  struct stream *stream = self->stage.stream;
  struct piece *in = &self->in;
  char const *colon = in->next;
  while ((colon = find_byte (colon, in->end, ':')) < in->end
         && !follows_scheme (self, colon))
    colon++;
  piece_skip (in, stream, colon);
  if (colon == in->end)
    return STEP_DONE;

  char const *limit = within (colon, in->end, MAIL_LINE_MAX);
  struct span const header
      = { colon + 1, skip_while (colon + 1, limit, is_header_byte) };
  if (header.end == in->end && !in->last)
    return STEP_WAIT;
  self->in_uri = header.end < limit && *header.end == ','
                 && data_uri_read_header (header, self->label);
  self->enclosed = is_enclosed (self, colon);
  self->begun = self->padded = false;
  piece_skip (in, stream, self->in_uri ? header.end + 1 : header.start);
  return STEP_DONE;
}

/* Hand on the data up to STOP, which is its end if LAST.  */
static bool
feed (struct page_reader *self, char const *stop, bool last)
{
  return piece_feed (&self->in, self->stage.stream, stop,
                     self->begun ? self->target : NULL, last);
}

/* End the URI at STOP, where it has the fault DAMAGE, if that is one.  */
static enum step
end_uri (struct page_reader *self, char const *stop, struct fault damage)
{
  struct stream *stream = self->stage.stream;
  self->in_uri = false;
  if (!feed (self, stop, false))
    return STEP_REFUSED;
  if (!self->begun)
    return STEP_DONE;
  damage.place = stream->place;
  damage.subject = encodings[BASE64].name;
  if (damage.kind)
    stream_damage (stream, damage);
  return feed (self, stop, true) && payload_end (self->payloads);
}

static bool
is_number_byte (int byte)
{
  return c_isdigit (byte) || byte == '.';
}

/* Does the white space at P end the URI?  Return 1, 0 or UNDECIDED.  In a
   srcset, a size such as 2x or 640w follows it.  */
static int
ends_at_space (struct page_reader const *self, char const *p)
{
  if (!self->enclosed || self->padded)
    return 1;
  if (!c_isblank (*p))
    return 0;
  char const *limit = within (p, self->in.end, LOOK_BACK);
  char const *unit = skip_while (p + 1, limit, is_number_byte);
  if (limit - unit < 2)
    return limit - p < LOOK_BACK && !self->in.last ? UNDECIDED : 0;
  return unit > p + 1 && (*unit == 'x' || *unit == 'w')
         && (unit[1] == ',' || is_quote (unit[1]));
}

/* Return the fault of a URI that TOKEN ends.  */
static struct fault
judge_end (struct page_reader const *self, struct token token)
{
  int32_t const c = token.character;
  bool const proper
      = self->padded
        || (self->enclosed ? c > 0 && c < 0x80 && strchr ("\"')\\&#,", c)
                           : c != '-' && c != '_');
  return (struct fault){ .kind = proper ? FAULT_NONE : FAULT_SYMBOL,
                         .character = c };
}

static enum step
begin_payload (struct page_reader *self, char const *p)
{
  feed (self, p, false);
  enum verdict verdict
      = payload_begin (self->payloads,
                       (struct payload){ .label = buffer_span (self->label),
                                         .name = span_of (""),
                                         .rank = RANK_ATTACHMENT },
                       "data URI");
  self->begun = true;
  self->target = verdict == PAYLOAD_DECODE ? self->decoder : NULL;
  return verdict != PAYLOAD_REFUSED;
}

static enum step
take_data (struct page_reader *self)
{
  struct piece *in = &self->in;
  char const *p = in->next;
  while (p < in->end)
    {
      struct token token = rules_read (&self->rules, p, in->end, in->last);
      int ends = token.size == UNDECIDED ? UNDECIDED
                 : token.class == CLASS_BREAK || token.class == CLASS_BLANK
                     ? ends_at_space (self, p)
                     : 0;
      if (ends == UNDECIDED)
        break;
      if (ends)
        return end_uri (self, p, (struct fault){ .kind = FAULT_NONE });
      if (token.class < VALUE_LIMIT && !self->begun)
        return begin_payload (self, p);
      if (token.class >= VALUE_LIMIT && token.class != CLASS_PAD
          && token.class != CLASS_BREAK && token.class != CLASS_BLANK)
        return end_uri (self, p, judge_end (self, token));

      self->padded = token.class == CLASS_PAD;
      p += token.size;
      if (token.class < VALUE_LIMIT)
        p += self->stage.stream->kernel->translate (
            &self->rules.lookup, (uint8_t const *) p,
            within (p, in->end, LINE_HEAD) - p, self->values);
    }
  return feed (self, p, false) ? STEP_WAIT : STEP_REFUSED;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct page_reader *self = (struct page_reader *) stage;
  self->in = (struct piece){ text, end, last };
  self->start = text;

  enum step step = STEP_DONE;
  while (step == STEP_DONE && self->in.next < end)
    step = self->in_uri ? take_data (self) : take_text (self);
  if (step != STEP_REFUSED && last && self->in_uri)
    step = end_uri (self, end,
                    (struct fault){ .kind = self->enclosed && !self->padded
                                                ? FAULT_URI_CUT
                                                : FAULT_NONE });

  for (int i = 0; i < LOOK_BACK; i++)
    self->before[i]
        = (char) (last ? 0 : byte_before (self, self->in.next, LOOK_BACK - i));
  return step == STEP_REFUSED ? REFUSED : self->in.next - text;
}

struct stage *
page_reader_new (struct stream *stream, struct reading const *reading)
{
  struct page_reader *self = stage_new (stream, sizeof *self, scan);
  self->payloads = reading->payloads;
  self->label = stream_buffer (stream);

  /* Here being forgiving finds the URIs, and does not excuse damage.  */
  self->payloads->forgiving = false;
  self->decoder = payload_decoder_new (
      stream, reading, BASE64,
      payloads_outlast_damage (self->payloads) ? MODE_SALVAGE : 0,
      self->payloads->sink);

  rules_init (&self->rules, &(struct format){ .encoding = &encodings[BASE64] },
              MODE_FORGIVING);
  self->rules.lookup.value['-'] = self->rules.lookup.value['_']
      = CLASS_INVALID;
  lookup_prepare (&self->rules.lookup, stream->kernel);
  return &self->stage;
}
