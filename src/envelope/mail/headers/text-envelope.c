/* --envelope=header: the text of a header, with encoded words (RFC 2047).
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/envelope.h"

#include <stddef.h>
#include <stdint.h>

#include "envelope/mail/headers/encoded-words.h"
#include "envelope/payload/choice.h"
#include "unistr.h"

#define WORD_OPENING "=?UTF-8?B?"
#define WORD_CLOSING "?="

enum
{
  /* The most bytes of text that one encoded word can hold.  */
  WORD_BYTES = (WORD_WIDTH - (sizeof WORD_OPENING WORD_CLOSING - 1)) / 4 * 3,

  /* A word is written only when this many more bytes have arrived, or the
     input has ended.  They leave room to see the whole of a character that
     straddles the end of the word, and a final CR LF, which is not
     encoded.  */
  LOOK_AHEAD = UTF8_MAX + 2
};

static char const noun[] = "header";

struct header_reader
{
  struct stage stage;
  struct payloads *payloads;
  struct stage *words;
  bool begun;
};

static idx_t
read_scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct header_reader *self = (struct header_reader *) stage;
  if (!self->begun)
    payload_begin (self->payloads, payload_labelled (span_of ("text/plain")),
                   noun);
  self->begun = !last;
  if (payload_is_decoded (self->payloads))
    stage_feed (self->words, text, end - text, last);
  return !last
                 || (payload_end (self->payloads)
                     && payloads_finish (self->payloads, noun))
             ? end - text
             : REFUSED;
}

struct stage *
header_reader_new (struct stream *stream, struct reading const *reading)
{
  struct header_reader *self = stage_new (stream, sizeof *self, read_scan);
  self->payloads = reading->payloads;
  self->words
      = words_new (stream, TEXT_HEADER, payloads_sink (reading->payloads));
  return &self->stage;
}

struct header_writer
{
  struct stage stage;
  struct stage *encoder;
  struct sink *out;
  char const *eol;
  bool begun;
};

/* Return the end of the characters from P on that fit in a word, or null if
   they are not UTF-8.  */
static char const *
find_word_end (char const *p, char const *end)
{
  for (char const *limit = within (p, end, WORD_BYTES); p < limit;)
    {
      ucs4_t c;
      int size
          = c_isascii (*p) ? 1 : u8_mbtoucr (&c, (uint8_t const *) p, end - p);
      if (size <= 0)
        return NULL;
      if (size > limit - p)
        break;
      p += size;
    }
  return p;
}

static idx_t
write_scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct header_writer *self = (struct header_writer *) stage;
  char const *stop = last ? end - final_eol (text, end) : end;
  char const *p = text;
  for (char const *next; stop - p > (last ? 0 : WORD_BYTES + LOOK_AHEAD);
       p = next)
    {
      next = find_word_end (p, stop);
      if (!next)
        {
          stream_refuse (stage->stream, FAULT_RAW_NOT_UTF8, NULL);
          return REFUSED;
        }
      if (self->begun)
        {
          sink_puts (self->out, self->eol);
          sink_put (self->out, ' ');
        }
      self->begun = true;
      sink_puts (self->out, WORD_OPENING);
      stage_feed (self->encoder, p, next - p, true);
      sink_puts (self->out, WORD_CLOSING);
    }
  if (last)
    sink_puts (self->out, self->eol);
  return (last ? end : p) - text;
}

struct stage *
header_writer_new (struct stream *stream,
                   MAYBE_UNUSED struct envelope const *envelope,
                   struct writing const *writing, struct sink *out)
{
  struct header_writer *self = stage_new (stream, sizeof *self, write_scan);
  self->encoder = encoder_new (
      stream, &(struct format){ .encoding = &encodings[BASE64] }, out);
  self->out = out;
  self->eol = format_eol (&writing->format);
  return &self->stage;
}
