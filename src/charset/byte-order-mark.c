/* Read text as editors save it: with a byte-order mark, or in UTF-16.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/byte-order-mark.h"

#include <stdint.h>
#include <string.h>

#include "stream/text.h"
#include "unistr.h"

enum
{
  /* The next stage is given about this many bytes of UTF-8 at a time.  */
  CHUNK = 16 * 1024,
  /* This many code units are tested for ASCII at once, in a loop that
     compilers can vectorize.  */
  STRIDE = 64,
  REPLACEMENT = 0xfffd
};

#ifdef WORDS_BIGENDIAN
#  define HOST_IS_BIG_ENDIAN true
#else
#  define HOST_IS_BIG_ENDIAN false
#endif

enum form
{
  FORM_UNKNOWN, /* Too little input has arrived to tell.  */
  FORM_BYTES,   /* Not UTF-16, so the input is handed on as it is.  */
  FORM_LITTLE_ENDIAN,
  FORM_BIG_ENDIAN
};

struct bom_reader
{
  struct stage stage;
  struct stage *next;
  bool tolerant;
  enum form form;

  /* The place of the next code unit of UTF-16, which is blamed if that unit is
     broken.  The stream's place will not do, because it lags while a later
     stage holds bytes back.  */
  struct place place;

  uint8_t *chunk; /* The UTF-8 that has been made from UTF-16.  */
};

/* Set the form of the input from the byte-order mark that TEXT starts with.
   Return its size, or 0 if there is none, or UNDECIDED.  */
static int
read_bom (struct bom_reader *self, struct span text, bool last)
{
  static struct
  {
    char const *bytes;
    enum form form;
  } const boms[] = { { UTF8_BOM, FORM_BYTES },
                     { "\xff\xfe", FORM_LITTLE_ENDIAN },
                     { "\xfe\xff", FORM_BIG_ENDIAN } };
  struct stream *stream = self->stage.stream;

  for (size_t i = 0; i < sizeof boms / sizeof *boms; i++)
    {
      int size = (int) strlen (boms[i].bytes);
      if (span_starts (text, boms[i].bytes))
        {
          self->form = boms[i].form;
          stream->utf16 = self->form != FORM_BYTES;
          stream->place.column += stream->utf16 ? 1 : size;
          self->place = stream->place;
          if (stream->utf16)
            self->chunk = stream_scratch (stream, CHUNK + STRIDE);
          return size;
        }
      if (!last && span_may_start (text, boms[i].bytes))
        return UNDECIDED;
    }
  self->form = FORM_BYTES;
  return 0;
}

static ucs4_t
unit_at (char const *p, bool big_endian)
{
  return (ucs4_t) (uint8_t) p[!big_endian] << 8 | (uint8_t) p[big_endian];
}

/* Store the UTF-16 character at P in *CHARACTER, and return its size in bytes.
   If END cuts it short or it is a lone surrogate, set *FAULT too.  */
static int
read_character (char const *p, char const *end, bool big_endian,
                ucs4_t *character, enum fault_kind *fault)
{
  ucs4_t first = end - p < 2 ? 0 : unit_at (p, big_endian);
  int size = (first & 0xfc00) == 0xd800 ? 4 : 2;
  *character = first;
  if (end - p < size)
    {
      *fault = FAULT_CUT_CHARACTER;
      return (int) (end - p);
    }
  if ((first & 0xf800) != 0xd800)
    return size;

  ucs4_t second = unit_at (p + size - 2, big_endian);
  if (size == 4 && (second & 0xfc00) == 0xdc00)
    {
      *character = 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
      return size;
    }
  *fault = FAULT_SURROGATE;
  return 2;
}

/* If the STRIDE code units at P are ASCII, store them at OUT and return true.
   SHIFT is 0 if the text has this host's byte order, and otherwise 8.  OUT is
   written to even if the result is false.  */
static ALWAYS_INLINE bool
narrow_ascii (char const *restrict p, uint8_t *restrict out, int shift)
{
  uint16_t all = 0;
  for (idx_t i = 0; i < STRIDE; i++)
    {
      uint16_t unit;
      memcpy (&unit, p + 2 * i, sizeof unit);
      all |= unit;
      out[i] = (uint8_t) (unit >> shift);
    }
  return !(all & ~(0x7f << shift));
}

/* Convert the UTF-16 at *NEXT into the chunk, move *NEXT past it, and return
   the number of bytes stored.  Stop with *FAULT set before a character that
   cannot be converted now.  */
static idx_t
fill_chunk (struct bom_reader *self, char const **next, char const *end,
            bool last, enum fault_kind *fault)
{
  bool const big_endian = self->form == FORM_BIG_ENDIAN;
  bool const swapped = big_endian != HOST_IS_BIG_ENDIAN;
  uint8_t *const chunk = self->chunk;
  char const *p = *next;
  idx_t size = 0;

  /* A stride that is not all ASCII is converted a character at a time, and the
     next stride is not tried before STRIDE_END.  */
  for (char const *stride_end = p; p < end && size < CHUNK;)
    {
      if (p >= stride_end && end - p >= (idx_t) 2 * STRIDE)
        {
          stride_end = p + (idx_t) 2 * STRIDE;
          if (swapped ? narrow_ascii (p, chunk + size, 8)
                      : narrow_ascii (p, chunk + size, 0))
            {
              p = stride_end;
              size += STRIDE;
              continue;
            }
        }

      ucs4_t character;
      enum fault_kind broken = FAULT_NONE;
      int used = read_character (p, end, big_endian, &character, &broken);
      if (broken
          && (!self->tolerant || (broken == FAULT_CUT_CHARACTER && !last)))
        {
          *fault = broken;
          break;
        }
      size += u8_uctomb (chunk + size, broken ? REPLACEMENT : character,
                         UTF8_MAX);
      p += used;
    }
  *next = p;
  return size;
}

/* Move this stage's own place over the SIZE bytes in the chunk, which came
   from UNITS code units.  A copy of the stream does the counting, so that the
   real one's place stays where it is.  */
static void
advance (struct bom_reader *self, idx_t size, idx_t units)
{
  struct stream own = *self->stage.stream;
  char const *text = (char const *) self->chunk;
  own.place = self->place;
  if (memchr (text, '\n', size))
    stream_advance (&own, text, size);
  else
    own.place.column += units;
  self->place = own.place;
}

static idx_t
scan (struct stage *stage, char const *text, char const *end, bool last)
{
  struct bom_reader *self = (struct bom_reader *) stage;
  char const *p = text;
  if (self->form == FORM_UNKNOWN)
    {
      int size = read_bom (self, (struct span){ text, end }, last);
      if (size == UNDECIDED)
        return 0;
      p += size;
    }
  if (self->form == FORM_BYTES)
    return stage_feed (self->next, p, end - p, last) ? end - text : REFUSED;

  enum fault_kind fault = FAULT_NONE;
  do
    {
      char const *start = p;
      idx_t size = fill_chunk (self, &p, end, last, &fault);
      advance (self, size, (p - start) / 2);
      if (!stage_feed (self->next, (char *) self->chunk, size,
                       last && p == end))
        return REFUSED;
    }
  while (p < end && !fault);

  if (!fault || (fault == FAULT_CUT_CHARACTER && !last))
    return p - text;
  stage->stream->place = self->place;
  stream_refuse (stage->stream, fault, NULL);
  return REFUSED;
}

struct stage *
bom_reader_new (struct stream *stream, bool tolerant, struct stage *next)
{
  struct bom_reader *self = stage_new (stream, sizeof *self, scan);
  self->tolerant = tolerant;
  self->next = next;
  return &self->stage;
}
