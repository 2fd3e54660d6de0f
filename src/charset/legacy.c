/* Convert a legacy charset to UTF-8, a character at a time.

   The meanings are those of WHATWG's indexes.  iconv supplies them, and a
   cache makes up for calling it so often.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/legacy.h"

#include "charset/corrections.h"
#include "charset/layout.h"
#include "unistr.h"

enum
{
  CACHE_BITS = 12
};

struct meaning
{
  uint32_t code;
  uint8_t table;
  uint8_t size; /* 0 if it has none.  */
  char bytes[UTF8_MAX];
};

struct legacy
{
  struct charset const *charset;
  uint32_t set;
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

/* Store at OUT what iconv makes of C, and return its size, or 0.  */
static int
ask_system (struct legacy *self, struct character c, char *out)
{
  struct conversion **table = &self->tables[c.table];
  if (!*table && !(*table = conversion_open (names_of (self, c.table))))
    return 0;
  char const bytes[] = { (char) (c.code >> 24), (char) (c.code >> 16),
                         (char) (c.code >> 8), (char) c.code };
  char const *const end = bytes + sizeof bytes;
  char const *p = bytes;
  while (!*p)
    p++;
  char *next = out;
  bool const known
      = conversion_run (*table, &p, end, &next, UTF8_MAX) == STOP_FOR_ROOM
        && p == end;
  conversion_run (*table, NULL, NULL, &next, out + UTF8_MAX - next);
  return known ? (int) (next - out) : 0;
}

static struct meaning
meaning_of (struct legacy *self, struct character c)
{
  struct meaning *known
      = &self->cache[(c.code * 0x9e3779b1U) >> (32 - CACHE_BITS)];
  if (c.table == TABLE_NONE
      || (known->code == c.code && known->table == c.table))
    return c.table ? *known : (struct meaning){ 0 };

  *known = (struct meaning){ .code = c.code, .table = c.table };
  bool const unicode = c.table == TABLE_UNICODE;
  ucs4_t point
      = unicode ? c.code : corrected (names_of (self, c.table), c.code);
  if (!unicode && !point)
    known->size = ask_system (self, c, known->bytes);
  /* In the charsets of one byte, each gap here is its control character.  */
  if (!point && !known->size && self->charset->layout == LAYOUT_BYTES
      && c.code < 0xa0)
    point = c.code;
  if (unicode || point)
    known->size = u8_uctomb ((uint8_t *) known->bytes, point, UTF8_MAX);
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
  enum stop stop = STOP_FOR_ROOM;
  while (p < limit && stop == STOP_FOR_ROOM)
    {
      if (c_isascii (*p) && !shifts)
        {
          *next++ = *p++;
          continue;
        }
      struct character c
          = character_read (layout, self->set, p, in->end, in->last);
      if (c.size == UNDECIDED)
        stop = STOP_IN_CHARACTER;
      else if (c.table == TABLE_SHIFT)
        {
          self->set = c.code;
          p += c.size;
        }
      else
        {
          struct meaning const meaning = meaning_of (self, c);
          memcpy (next, meaning.bytes, UTF8_MAX);
          next += meaning.size;
          p += c.size;
          if (meaning.size == 0)
            stop = STOP_AT_WRONG_BYTE;
          /* ASCII after a stray first byte, a quote perhaps, is itself.  */
          p -= !meaning.size && !shifts && c.size > 1 && c.size < 4
               && c_isascii (p[-1]);
        }
    }
  if (in->last && p == in->end)
    self->set = 0;
  in->next = p;
  *out = next;
  return stop;
}
