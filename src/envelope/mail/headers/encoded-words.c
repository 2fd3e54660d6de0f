/* Decode the encoded words (RFC 2047) in the text of a header.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/headers/encoded-words.h"

#include <stdint.h>

#include "codec/symbols/rules.h"
#include "envelope/envelope.h"
#include "envelope/mail/headers/field.h"

enum
{
  /* White space between two encoded words is dropped, so it must be held back
     until what follows is known.  To bound that, a stretch longer than about
     this many bytes is kept as text.  */
  SPACE_MAX = 4096
};

struct words
{
  struct stage stage;
  enum text_use use;
  struct sink *out;
  struct stage *converter;
  struct rules base64;
  struct buffer *bytes; /* The decoded bytes of the current word.  */
  bool after_word; /* A word came last, and the converter's value is open.  */
  bool warned;
};

static bool
is_charset_byte (int byte)
{
  return c_isgraph (byte) && byte != '?';
}

static bool
is_text_byte (int byte)
{
  return byte != '?' && byte != '\n' && byte != '\r';
}

idx_t
word_read (char const *p, char const *end, bool last, struct word *word)
{
  /* In this pattern, C stands for a charset, E for B or Q, and T for text.  */
  char const *limit = within (p, end, HEADER_MAX);
  char const *next = p;
  for (char const *pattern = "=?C?E?T?="; *pattern; pattern++)
    {
      char const *start = next;
      if (next == limit)
        return last || limit - p == HEADER_MAX ? 0 : UNDECIDED;
      if (*pattern == 'C')
        {
          next = skip_while (start, within (start, limit, MAIL_LINE_MAX),
                             is_charset_byte);
          word->charset = (struct span){ start, find_byte (start, next, '*') };
        }
      else if (*pattern == 'T')
        {
          next = skip_while (start, limit, is_text_byte);
          word->text = (struct span){ start, next };
        }
      else if (*pattern == 'E')
        {
          word->base64 = c_toupper (*next++) == 'B';
          if (!word->base64 && c_toupper (*start) != 'Q')
            return 0;
        }
      else if (*next++ != *pattern)
        return 0;
    }
  return next - p;
}

/* Append the bytes of the base64 TEXT to BYTES, skipping whatever is not
   valid.  Return whether all of it was valid.  */
static bool
decode_base64 (struct words *self, struct span text)
{
  bool whole = true;
  unsigned number = 0;
  int bits = 0;
  for (char const *p = text.start; p < text.end; p++)
    {
      uint8_t class = self->base64.lookup.value[(uint8_t) *p];
      if (class < VALUE_LIMIT)
        {
          number = number << 6 | class;
          if ((bits += 6) >= 8)
            buffer_put (self->bytes, (uint8_t) (number >> (bits -= 8)));
        }
      else if (class == CLASS_PAD)
        {
          whole &= bits < 6;
          bits = 0;
        }
      else
        whole &= class == CLASS_BLANK;
    }
  return whole && bits < 6;
}

/* End a series of adjacent words, so that the converter writes what it
   holds.  */
static void
end_words (struct words *self)
{
  if (self->after_word)
    stage_feed (self->converter, "", 0, true);
  self->after_word = false;
}

/* Write WORD as UTF-8 and return true.  If its base64 is bad or its charset is
   unknown, warn and return false, so that the caller copies it as plain text.
   In a file name, though, use whatever bytes it gives.  */
static bool
convert_word (struct words *self, struct word const *word)
{
  struct fault fault = { .kind = FAULT_NONE };
  self->bytes->size = 0;
  if (!word->base64)
    append_unescaped (word->text, '=', self->bytes);
  else if (!decode_base64 (self, word->text))
    fault.kind = FAULT_BAD_WORD;

  /* Adjacent words in the same charset are converted as one value, since
     mailers split multibyte characters between words.  */
  if (!converter_has_label (self->converter, word->charset))
    end_words (self);
  if (!converter_select (self->converter, word->charset))
    fault = fault_about (FAULT_CHARSET, word->charset);

  if (fault.kind && self->use != TEXT_FILE_NAME)
    {
      if (!self->warned)
        stream_warn (self->stage.stream, fault);
      self->warned = true;
      return false;
    }
  self->after_word = true;
  return stage_feed (self->converter, buffer_span (self->bytes).start,
                     self->bytes->size, false);
}

/* Return the size of the line end at P if a blank follows it.  Otherwise
   return 0 or UNDECIDED.  */
static int
fold_at (struct piece const *in, char const *p)
{
  int eol = eol_at (p, in->end, in->last);
  if (eol > 0 && p + eol == in->end)
    return in->last ? 0 : UNDECIDED;
  return eol > 0 && !c_isblank (p[eol]) ? 0 : eol;
}

static bool
is_plain_byte (int byte)
{
  return byte != '=' && byte != '\n' && byte != '\r';
}

/* Copy text up to the next byte that may start a word or a fold.  If it starts
   with a fold, drop that line end.  */
static enum step
take_text (struct words *self, struct piece *in)
{
  end_words (self);
  int fold = fold_at (in, in->next);
  if (fold == UNDECIDED)
    return STEP_WAIT;

  char const *start = in->next + fold;
  in->next = skip_while (start + 1, in->end, is_plain_byte);
  sink_write (self->out, start, in->next - start);
  return STEP_DONE;
}

/* Take the encoded word that comes next, or else some plain text.  White space
   between two words is dropped, as RFC 2047 requires.  */
static enum step
take_next (struct stage *stage, struct piece *in)
{
  struct words *self = (struct words *) stage;
  if (piece_is_empty (in))
    return STEP_WAIT;
  char const *p = in->next;
  for (int fold = self->after_word; fold && p - in->next < SPACE_MAX;
       p += fold)
    {
      p = skip_blanks (p, within (p, in->end, SPACE_MAX));
      if ((fold = fold_at (in, p)) == UNDECIDED)
        return STEP_WAIT;
    }

  struct word word;
  idx_t size = word_read (p, in->end, in->last, &word);
  if (size == UNDECIDED)
    return STEP_WAIT;
  if (size == 0 || !convert_word (self, &word))
    return take_text (self, in);
  in->next = p + size;
  return STEP_DONE;
}

static bool
finish (struct stage *stage)
{
  struct words *self = (struct words *) stage;
  end_words (self);
  return true;
}

struct stage *
words_new (struct stream *stream, enum text_use use, struct sink *out)
{
  struct words *self
      = stepping_stage_new (stream, sizeof *self, take_next, finish);
  self->use = use;
  self->out = out;
  self->converter = converter_new (stream, use, out);
  self->bytes = stream_buffer (stream);
  rules_init (&self->base64,
              &(struct format){ .encoding = &encodings[BASE64] },
              ALLOW_PASTED);
  return &self->stage;
}

struct stage *
words_converter (struct stage *words)
{
  return ((struct words *) words)->converter;
}
