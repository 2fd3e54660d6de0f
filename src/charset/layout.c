/* Tell the characters of a legacy charset apart, as WHATWG's decoders do.

   iconv says where a wrong character starts, but not where it ends.  If only
   its first byte were skipped, its second could be taken for the start of
   another character, and the good text after it would be garbled.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/charset.h"

#include <string.h>

/* The sets that ISO-2022-JP shifts between.  */
enum
{
  SET_ASCII,
  SET_ROMAN,
  SET_KATAKANA,
  SET_JIS0208,
  SET_JIS0212,
  SET_GB2312,
  SET_KSC5601
};

enum
{
  ESC = 0x1b,
  SHIFT_OUT = 0x0e,
  SHIFT_IN = 0x0f,
  HALFWIDTH_KATAKANA = 0xff61, /* The first of their code points.  */
  ROW_CELLS = 94               /* The characters in a row of JIS X 0208.  */
};

static struct sequence const wrong_byte = { 1, TABLE_NONE, 0 };

static bool
between (int low, int byte, int high)
{
  return low <= byte && byte <= high;
}

/* Return a sequence of which only SIZE bytes have arrived.  It is malformed if
   they are the LAST, and otherwise undecided.  */
static struct sequence
cut_short (idx_t size, bool last)
{
  return (struct sequence){ last ? (int) size : UNDECIDED, TABLE_NONE, 0 };
}

/* Return the character at ROW and CELL of JIS X 0208, which count from 0, with
   the code that it has in Shift_JIS.  WHATWG uses one table for Shift_JIS,
   EUC-JP and ISO-2022-JP, and iconv has all of that table only under CP932,
   Microsoft's Shift_JIS.  */
static struct sequence
jis0208 (int row, int cell)
{
  int const lead = row / 2 + (row < 62 ? 0x81 : 0xc1);
  int const trail = row % 2 * ROW_CELLS + cell;
  return (struct sequence){
    2, TABLE_OWN, lead << 8 | (trail + (trail < 0x3f ? 0x40 : 0x41))
  };
}

/* Read the escape sequence of ISO-2022-JP that TEXT starts with.  */
static struct sequence
read_shift (struct span text, bool last)
{
  static struct
  {
    char bytes[5];
    int set;
  } const shifts[]
      = { { "\033(B", SET_ASCII },    { "\033(J", SET_ROMAN },
          { "\033(I", SET_KATAKANA }, { "\033$@", SET_JIS0208 },
          { "\033$B", SET_JIS0208 },  { "\033$(D", SET_JIS0212 },
          { "\033$A", SET_GB2312 },   { "\033$(C", SET_KSC5601 } };
  for (size_t i = 0; i < sizeof shifts / sizeof *shifts; i++)
    if (span_starts (text, shifts[i].bytes))
      return (struct sequence){ (int) strlen (shifts[i].bytes), TABLE_SHIFT,
                                shifts[i].set };
  return span_size (text) < 4 && !last ? cut_short (0, false) : wrong_byte;
}

/* Read a sequence of ISO-2022-JP while SET is in force.  Blanks and line ends
   are accepted in every set, as mailers accept them, though browsers do
   not.  */
static struct sequence
read_iso_2022_jp (uint32_t set, uint8_t const *p, idx_t size, bool last)
{
  if (*p == ESC)
    return read_shift (
        (struct span){ (char const *) p, (char const *) p + size }, last);
  if (*p >= 0x80 || *p == SHIFT_OUT || *p == SHIFT_IN)
    return wrong_byte;
  if (set == SET_ASCII || !c_isgraph (*p))
    return (struct sequence){ 1, TABLE_UNICODE, *p };
  /* JIS X 0201 Roman is ASCII, but for a yen sign and an overline.  */
  if (set == SET_ROMAN)
    return (struct sequence){ 1, TABLE_UNICODE,
                              *p == '\\'  ? 0xa5
                              : *p == '~' ? 0x203e
                                          : *p };
  if (set == SET_KATAKANA)
    return *p > '_' ? wrong_byte
                    : (struct sequence){ 1, TABLE_UNICODE,
                                         HALFWIDTH_KATAKANA + *p - '!' };

  if (size < 2)
    return cut_short (size, last);
  if (!c_isgraph (p[1]))
    return (struct sequence){ c_isascii (p[1]) ? 1 : 2, TABLE_NONE, 0 };
  /* The EUC charsets have the same pairs of bytes, with the top bits set.  */
  uint32_t const euc = p[0] << 8 | p[1] | 0x8080;
  return set == SET_JIS0208 ? jis0208 (p[0] - '!', p[1] - '!')
         : set == SET_JIS0212
             ? (struct sequence){ 2, TABLE_EUC_JP, 0x8f0000 | euc }
             : (struct sequence){
                 2, set == SET_GB2312 ? TABLE_GB2312 : TABLE_EUC_KR, euc
               };
}

/* Read a character of EUC-JP that is not ASCII.  After 8E comes one byte of
   half-width katakana, and after 8F two bytes of JIS X 0212.  Any other is two
   bytes of JIS X 0208.  */
static struct sequence
read_euc_jp (uint8_t const *p, idx_t size, bool last)
{
  if (!between (0xa1, *p, 0xfe) && *p != 0x8e && *p != 0x8f)
    return wrong_byte;
  int const needed
      = *p == 0x8f && size > 1 && between (0xa1, p[1], 0xfe) ? 3 : 2;
  if (size < needed)
    return cut_short (size, last);
  if (!between (0xa1, p[needed - 1], *p == 0x8e ? 0xdf : 0xfe))
    return (struct sequence){ needed, TABLE_NONE, 0 };
  return *p == 0x8e   ? (struct sequence){ 2, TABLE_UNICODE,
                                           HALFWIDTH_KATAKANA + p[1] - 0xa1 }
         : *p == 0x8f ? (struct sequence){ 3, TABLE_EUC_JP,
                                           0x8f0000 | p[1] << 8 | p[2] }
                      : jis0208 (p[0] - 0xa1, p[1] - 0xa1);
}

/* Read a character of GB18030 whose second byte is a digit.  */
static struct sequence
read_four_bytes (uint8_t const *p, idx_t size, bool last)
{
  if ((size > 2 && !between (0x81, p[2], 0xfe))
      || (size > 3 && !c_isdigit (p[3])))
    return wrong_byte;
  return size < 4 ? cut_short (size, last)
                  : (struct sequence){ 4, TABLE_OWN,
                                       (uint32_t) p[0] << 24 | p[1] << 16
                                           | p[2] << 8 | p[3] };
}

static bool
starts_pair (enum layout layout, int byte)
{
  return layout == LAYOUT_SHIFT_JIS
             ? between (0x81, byte, 0x9f) || between (0xe0, byte, 0xfc)
             : layout != LAYOUT_BYTES && between (0x81, byte, 0xfe);
}

struct sequence
sequence_read (enum layout layout, uint32_t set, char const *text,
               char const *end, bool last)
{
  uint8_t const *p = (uint8_t const *) text;
  idx_t const size = end - text;
  if (layout == LAYOUT_ISO_2022_JP)
    return read_iso_2022_jp (set, p, size, last);
  if (c_isascii (*p))
    return (struct sequence){ 1, TABLE_UNICODE, *p };
  if (layout == LAYOUT_EUC_JP)
    return read_euc_jp (p, size, last);
  if (!starts_pair (layout, *p))
    return (struct sequence){ 1, TABLE_OWN, *p };
  if (size < 2)
    return cut_short (size, last);
  if (layout == LAYOUT_GB18030 && c_isdigit (p[1]))
    return read_four_bytes (p, size, last);
  /* WHATWG's Big5 follows Windows (CP950) for punctuation and other signs,
     whose first byte is A1 to A3, and Hong Kong's Big5-HKSCS for the rest.  */
  bool const in_cp950 = layout == LAYOUT_BIG5 && between (0xa1, *p, 0xa3);
  return (struct sequence){ 2, in_cp950 ? TABLE_CP950 : TABLE_OWN,
                            p[0] << 8 | p[1] };
}
