/* Convert a legacy charset to UTF-8, a character at a time.

   A legacy charset is one from before Unicode, such as CP1252 or Shift_JIS.
   layout.c finds where each character ends, iconv says what it means, and
   corrections.c overrules iconv where WHATWG's Encoding standard differs.
   Calling iconv for each character would be slow, so the results are cached.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/charset.h"

#include <stdint.h>
#include <string.h>

#include "unistr.h"

enum
{
  CACHE_BITS = 12
};

/* An entry in the cache: the UTF-8 for the sequence with this CODE and
   TABLE.  */
struct meaning
{
  uint32_t code;
  uint8_t table;
  uint8_t size; /* Of BYTES; 0 if the sequence stands for no character.  */
  char bytes[UTF8_MAX];
};

struct legacy
{
  struct charset const *charset;
  uint32_t set; /* The set that ISO-2022-JP has shifted to.  */
  struct conversion *tables[TABLE_COUNT]; /* Opened when first needed.  */
  struct meaning cache[1 << CACHE_BITS];
};

static char const *
names_of (struct legacy const *self, enum table table)
{
  static char const *const names[TABLE_COUNT] = { [TABLE_CP950] = "CP950 BIG5",
                                                  [TABLE_EUC_JP] = "EUC-JP",
                                                  [TABLE_EUC_KR] = "EUC-KR",
                                                  [TABLE_GB2312] = "GB2312" };
  return table == TABLE_OWN ? self->charset->names : names[table];
}

static void
close_tables (void *legacy)
{
  for (int table = 0; table < TABLE_COUNT; table++)
    conversion_close (((struct legacy *) legacy)->tables[table]);
}

struct legacy *
legacy_new (struct stream *stream)
{
  struct legacy *self = stream_alloc (stream, sizeof *self);
  stream_on_free (stream, close_tables, self);
  return self;
}

bool
legacy_select (struct legacy *self, struct charset const *charset)
{
  if (self->charset != charset)
    {
      conversion_close (self->tables[TABLE_OWN]);
      self->tables[TABLE_OWN] = conversion_open (charset->names);
      self->charset = charset;
      memset (self->cache, 0, sizeof self->cache);
    }
  return self->tables[TABLE_OWN];
}

/* Store at OUT the UTF-8 that iconv gives for SEQ.  Return its size, or 0 if
   iconv does not know the sequence.  */
static int
ask_iconv (struct legacy *self, struct sequence seq, char *out)
{
  struct conversion **table = &self->tables[seq.table];
  if (!*table && !(*table = conversion_open (names_of (self, seq.table))))
    return 0;
  char const bytes[] = { (char) (seq.code >> 24), (char) (seq.code >> 16),
                         (char) (seq.code >> 8), (char) seq.code };
  char const *const end = bytes + sizeof bytes;
  char const *p = bytes;
  while (!*p)
    p++;
  char *next = out;
  bool const known
      = conversion_run (*table, &p, end, &next, UTF8_MAX) == STOP_DONE_OR_FULL
        && p == end;
  /* iconv may hold a letter back in case an accent follows, as in CP1258.  */
  conversion_run (*table, NULL, NULL, &next, out + UTF8_MAX - next);
  return known ? (int) (next - out) : 0;
}

static struct meaning
meaning_of (struct legacy *self, struct sequence seq)
{
  /* The factor spreads neighbouring codes apart (Fibonacci hashing).  */
  struct meaning *known
      = &self->cache[(seq.code * 0x9e3779b1U) >> (32 - CACHE_BITS)];
  if (seq.table == TABLE_NONE
      || (known->code == seq.code && known->table == seq.table))
    return seq.table ? *known : (struct meaning){ 0 };

  *known = (struct meaning){ .code = seq.code, .table = seq.table };
  bool const unicode = seq.table == TABLE_UNICODE;
  ucs4_t code_point
      = unicode ? seq.code
                : corrected_code_point (names_of (self, seq.table), seq.code);
  if (!unicode && !code_point)
    known->size = ask_iconv (self, seq, known->bytes);
  /* In a single-byte charset, WHATWG maps each unassigned byte from 80 to 9F
     to the control character with the same number.  */
  if (!code_point && !known->size && self->charset->layout == LAYOUT_BYTES
      && seq.code < 0xa0)
    code_point = seq.code;
  if (unicode || code_point)
    known->size = u8_uctomb ((uint8_t *) known->bytes, code_point, UTF8_MAX);
  return *known;
}

enum stop
legacy_convert (struct legacy *self, struct piece *in, char **out, size_t room)
{
  enum layout const layout = self->charset->layout;
  bool const shifts = layout == LAYOUT_ISO_2022_JP;
  char const *const limit = within (in->next, in->end, room / UTF8_MAX);
  char const *p = in->next;
  char *next = *out;
  enum stop stop = STOP_DONE_OR_FULL;
  while (p < limit && stop == STOP_DONE_OR_FULL)
    {
      if (c_isascii (*p) && !shifts)
        {
          *next++ = *p++;
          continue;
        }
      struct sequence seq
          = sequence_read (layout, self->set, p, in->end, in->last);
      if (seq.size == UNDECIDED)
        stop = STOP_IN_CHARACTER;
      else if (seq.table == TABLE_SHIFT)
        {
          self->set = seq.code;
          p += seq.size;
        }
      else
        {
          struct meaning const meaning = meaning_of (self, seq);
          memcpy (next, meaning.bytes, UTF8_MAX);
          next += meaning.size;
          p += seq.size;
          if (meaning.size == 0)
            {
              stop = STOP_AT_WRONG_BYTE;
              /* If a wrong sequence of two or three bytes ends in ASCII, read
                 that byte again by itself, so that a stray first byte does not
                 swallow the quote after it.  ISO-2022-JP is exempt, since all
                 its bytes are in the range of ASCII.  */
              if (!shifts && seq.size > 1 && seq.size < 4 && c_isascii (p[-1]))
                p--;
            }
        }
    }
  if (in->last && p == in->end)
    self->set = 0;
  in->next = p;
  *out = next;
  return stop;
}
