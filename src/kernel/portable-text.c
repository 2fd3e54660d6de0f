/* Work on lines and escapes in plain C.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "kernel/portable-text.h"

#include <string.h>

#include "c-ctype.h"

char const *
portable_find_line (struct byte_set const *starts, char const *p,
                    char const *end)
{
  while ((p = memchr (p, '\n', end - p)) && ++p < end)
    if (byte_set_has (starts, *p))
      return p;
  return end;
}

idx_t
portable_find_ends (char byte, char const *text, idx_t size, uint16_t *ends)
{
  idx_t count = 0;
  for (char const *p = text; (p = memchr (p, byte, text + size - p)); p++)
    ends[count++] = (uint16_t) (p - text);
  return count;
}

/* The search for needles looks up two bytes at once.  The index is the pair of
   bytes with their high nibbles masked off, which saves a shift but uses only
   256 of the table's entries.  */
enum
{
  PAIR_NIBBLES = 0x0F0F
};
typedef uint32_t pair_table[PAIR_NIBBLES + 1];

/* Fill BY_PAIR for a "shift-or" search, which works by ruling matches out.  An
   entry has a field of 4 bits, one for each needle, for each of the 6 places
   at which a needle that overlaps the pair could end.  A bit is set if that
   needle cannot end there, because one of the two bytes does not fit it:

       needles that end at byte      5 4 3 2 1 0
       have byte 0 in place        . 0 1 2 3 4
       and byte 1 in place         0 1 2 3 4 .  */
static void
rule_out_needles (struct needle_set const *needles, pair_table by_pair)
{
  uint32_t by_byte[16] = { 0 };
  for (int i = 0; i < NEEDLE_SIZE; i++)
    for (int nibble = 0; nibble < 16; nibble++)
      by_byte[nibble]
          = by_byte[nibble] << 4 | (~needles->by_nibble[i][nibble] & 15);

  for (int second = 0; second < 16; second++)
    for (int first = 0; first < 16; first++)
      by_pair[256 * second + first] = by_byte[second] << 4 | by_byte[first];
}

/* Skip text from P on in which no needle starts, 8 bytes at a time, and return
   where to go on looking.  At least 8 bytes lie before END.  */
static char const *
skip_to_needle (struct needle_set const *needles, char const *p,
                char const *end)
{
  pair_table ruled_out;
  rule_out_needles (needles, ruled_out);

  char const *next = p;
  for (uint64_t ends = UINT16_MAX; next <= end - 8; next += 8, ends >>= 32)
    {
      uint8_t const *bytes = (uint8_t const *) next;
#pragma GCC unroll 4
      for (int i = 0; i < 8; i += 2)
        {
          unsigned const pair = bytes[i] | bytes[i + 1] << 8;
          ends |= (uint64_t) ruled_out[pair & PAIR_NIBBLES] << 4 * i;
        }
      if ((uint32_t) ends != UINT32_MAX)
        break;
    }
  return next > p ? next - (NEEDLE_SIZE - 1) : p;
}

static bool
starts_needle (struct needle_set const *needles, char const *p)
{
  int found = UINT8_MAX;
#pragma GCC unroll 8
  for (int i = 0; i < NEEDLE_SIZE; i++)
    found &= needles->by_nibble[i][p[i] & 15];
  return found;
}

/* Compilers vectorize the inner loop.  */
idx_t
portable_count_byte (char byte, char const *p, char const *end)
{
  idx_t count = 0;
  for (; end - p >= 64; p += 64)
    {
      uint8_t found = 0;
      for (int i = 0; i < 64; i++)
        found += p[i] == byte;
      count += found;
    }
  for (; p < end; p++)
    count += *p == byte;
  return count;
}

char const *
portable_find_needle (struct needle_set const *needles, char const *p,
                      char const *end, idx_t *lfs)
{
  char const *stop = end - p > 64 ? skip_to_needle (needles, p, end) : p;
  while (end - stop >= NEEDLE_SIZE && !starts_needle (needles, stop))
    stop++;
  *lfs += portable_count_byte ('\n', p, stop);
  return stop;
}

/* For each byte, its text in up to 3 bytes, and then the size of that text. */
typedef char escape_table[256][4];

void
portable_prepare_escape (struct escapes *escapes)
{
  escape_table *forms = escapes->derived;
  for (int byte = 0; byte <= UINT8_MAX; byte++)
    {
      bool const plain = byte_set_has (&escapes->plain, byte);
      char const form[]
          = { (char) (plain ? byte : escapes->introducer),
              escapes->digits[byte >> 4], escapes->digits[byte & 15],
              (char) (plain ? 1 : 3) };
      memcpy ((*forms)[byte], form, sizeof form);
    }
}

static char *
spell (struct escapes const *escapes, char const *in, char const *end,
       char *out)
{
  escape_table const *forms = escapes->derived;
#pragma GCC unroll 4
  for (; in < end; in++)
    {
      char form[4];
      memcpy (form, (*forms)[(uint8_t) *in], sizeof form);
      memcpy (out, form, sizeof form);
      out += form[3];
    }
  return out;
}

enum
{
  /* A copy of constant size is faster, so at least this many bytes are copied
     for each line.  That is enough for MIME's 76 columns and a line end.  */
  LINE_STEP = 80
};

static ALWAYS_INLINE void
copy_line (char *out, char const *in, idx_t size)
{
  memcpy (out, in, LINE_STEP);
  if (__builtin_expect (size > LINE_STEP, 0))
    memcpy (out, in, size);
}

/* Copy the SIZE bytes at TEXT to OUT, adding soft breaks to lines that are too
   long, and return the end.  TEXT has BREAKS hard breaks, and ENDS has the
   offsets of their LFs.  A soft break that would split an escape goes before
   it instead.  */
static ALWAYS_INLINE char *
break_lines (struct escapes *escapes, char const *text, idx_t size,
             uint16_t const *ends, idx_t breaks, char *out)
{
  struct wrap wrap = escapes->wrap;
  char const introducer = escapes->introducer;
  char const soft_break[4] = { introducer, wrap.eol[0], wrap.eol[1] };
  char const *p = text;

  for (idx_t i = 0;; i++, wrap.room = wrap.width)
    {
      /* The last line will go on in the next call, so it must leave a column
         for the introducer of a soft break.  */
      /* NOLINTNEXTLINE(clang-analyzer-core.*): ENDS has BREAKS elements.  */
      char const *next = text + (i < breaks ? ends[i] + 1 : size);
      char const *stop = i < breaks ? next - wrap.eol_size : next + 1;
      for (; stop - p > wrap.room; wrap.room = wrap.width)
        {
          idx_t const room = (idx_t) wrap.room;
          idx_t const cut = room - 1 - (p[room - 2] == introducer)
                            - 2 * (idx_t) (p[room - 3] == introducer);
          copy_line (out, p, cut);
          memcpy (out + cut, soft_break, sizeof soft_break);
          out += cut + 1 + wrap.eol_size;
          p += cut;
        }

      copy_line (out, p, next - p);
      out += next - p;
      if (i == breaks)
        {
          escapes->wrap.room = wrap.room - (next - p);
          return out;
        }
      p = next;
    }
}

char *
portable_escape (struct escapes *escapes, char const *in, idx_t size,
                 char *out)
{
  char const *const end = in + size;
  struct wrap const *wrap = &escapes->wrap;
  if (!escapes->lines)
    return spell (escapes, in, end, out);

  escaped_buffer buffer;
  uint16_t ends[ESCAPE_MAX];
  char *const text = escaped_text_in (buffer);
  char *next = text;
  idx_t breaks = 0;
  for (char const *lf = in;
       escapes->hard_breaks && (lf = memchr (lf, '\n', end - lf)); lf++)
    {
      if (wrap->eol_size == 2 && (lf == in || lf[-1] != '\r'))
        continue;
      char const *stop = lf + 1 - wrap->eol_size;
      next = spell (escapes, in, stop, next);
      if (stop > in && c_isblank (stop[-1]))
        {
          next[-1] = escapes->introducer;
          *next++ = escapes->digits[stop[-1] >> 4];
          *next++ = escapes->digits[stop[-1] & 15];
        }
      next = wrap_put_eol (wrap, next);
      ends[breaks++] = (uint16_t) (next - 1 - text);
      in = lf + 1;
    }
  next = spell (escapes, in, end, next);
  return break_lines (escapes, text, next - text, ends, breaks, out);
}

static int
digit_value (char digit)
{
  return (digit & 15) + 9 * (digit >> 6);
}

struct unescaped
portable_unescape (struct escapes const *escapes, char const *in, idx_t size,
                   char *out)
{
  char const introducer = escapes->introducer;
  bool const lines = escapes->lines;
  struct unescaped done = { 0 };
  while (done.used < size)
    {
      char const *p = in + done.used;
      bool const whole = size - done.used >= 3;
      if (*p != introducer)
        {
          if (lines && (*p == '\n' || *p == '\r') && done.used > 0
              && c_isblank (p[-1]))
            return (struct unescaped){ done.used - 1, done.written - 1,
                                       done.lines };
          done.lines += *p == '\n';
          out[done.written++] = *p;
          done.used++;
        }
      else if (whole && c_isxdigit (p[1]) && c_isxdigit (p[2]))
        {
          out[done.written++]
              = (char) (digit_value (p[1]) << 4 | digit_value (p[2]));
          done.used += 3;
        }
      else if (whole && lines && p[1 + (p[1] == '\r')] == '\n')
        {
          done.lines++;
          done.used += 2 + (p[1] == '\r');
        }
      else
        break;
    }
  return done;
}
