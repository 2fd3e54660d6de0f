/* Tell the characters of a legacy charset apart, as WHATWG's decoders do.

   iconv says only where a wrong character starts.  Knowing where it ends keeps
   the text after it in step.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/layout.h"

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
  HALFWIDTH_KATAKANA = 0xff61,
  ROW_CELLS = 94
};

static struct character const wrong_byte = { 1, TABLE_NONE, 0 };

static bool
between (int low, int byte, int high)
{
  return low <= byte && byte <= high;
}

static struct character
cut_short (idx_t size, bool last)
{
  return (struct character){ last ? (int) size : UNDECIDED, TABLE_NONE, 0 };
}

/* The three Japanese charsets have one index, and iconv has all of it only as
   Shift_JIS.  ROW and CELL count from 0.  */
static struct character
jis0208 (int row, int cell)
{
  int const lead = row / 2 + (row < 62 ? 0x81 : 0xc1);
  int const trail = row % 2 * ROW_CELLS + cell;
  return (struct character){
    2, TABLE_OWN, lead << 8 | (trail + (trail < 0x3f ? 0x40 : 0x41))
  };
}

static struct character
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
      return (struct character){ (int) strlen (shifts[i].bytes), TABLE_SHIFT,
                                 shifts[i].set };
  return span_size (text) < 4 && !last ? cut_short (0, false) : wrong_byte;
}

/* Unlike a browser, take blanks and line ends in any set, as mailers do.  */
static struct character
read_iso_2022_jp (uint32_t set, uint8_t const *p, idx_t size, bool last)
{
  if (*p == ESC)
    return read_shift (
        (struct span){ (char const *) p, (char const *) p + size }, last);
  if (*p >= 0x80 || *p == SHIFT_OUT || *p == SHIFT_IN)
    return wrong_byte;
  if (set == SET_ASCII || !c_isgraph (*p))
    return (struct character){ 1, TABLE_UNICODE, *p };
  if (set == SET_ROMAN)
    return (struct character){ 1, TABLE_UNICODE,
                               *p == '\\'  ? 0xa5
                               : *p == '~' ? 0x203e
                                           : *p };
  if (set == SET_KATAKANA)
    return *p > '_' ? wrong_byte
                    : (struct character){ 1, TABLE_UNICODE,
                                          HALFWIDTH_KATAKANA + *p - '!' };

  if (size < 2)
    return cut_short (size, last);
  if (!c_isgraph (p[1]))
    return (struct character){ c_isascii (p[1]) ? 1 : 2, TABLE_NONE, 0 };
  uint32_t const euc = p[0] << 8 | p[1] | 0x8080;
  return set == SET_JIS0208 ? jis0208 (p[0] - '!', p[1] - '!')
         : set == SET_JIS0212
             ? (struct character){ 2, TABLE_EUC_JP, 0x8f0000 | euc }
             : (struct character){
                 2, set == SET_GB2312 ? TABLE_GB2312 : TABLE_EUC_KR, euc
               };
}

static struct character
read_euc_jp (uint8_t const *p, idx_t size, bool last)
{
  if (!between (0xa1, *p, 0xfe) && *p != 0x8e && *p != 0x8f)
    return wrong_byte;
  int const own = *p == 0x8f && size > 1 && between (0xa1, p[1], 0xfe) ? 3 : 2;
  if (size < own)
    return cut_short (size, last);
  if (!between (0xa1, p[own - 1], *p == 0x8e ? 0xdf : 0xfe))
    return (struct character){ own, TABLE_NONE, 0 };
  return *p == 0x8e   ? (struct character){ 2, TABLE_UNICODE,
                                            HALFWIDTH_KATAKANA + p[1] - 0xa1 }
         : *p == 0x8f ? (struct character){ 3, TABLE_EUC_JP,
                                            0x8f0000 | p[1] << 8 | p[2] }
                      : jis0208 (p[0] - 0xa1, p[1] - 0xa1);
}

/* Read a character of GB18030 whose second byte is a digit.  */
static struct character
read_four_bytes (uint8_t const *p, idx_t size, bool last)
{
  if ((size > 2 && !between (0x81, p[2], 0xfe))
      || (size > 3 && !c_isdigit (p[3])))
    return wrong_byte;
  return size < 4 ? cut_short (size, last)
                  : (struct character){ 4, TABLE_OWN,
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

struct character
character_read (enum layout layout, uint32_t set, char const *text,
                char const *end, bool last)
{
  uint8_t const *p = (uint8_t const *) text;
  idx_t const size = end - text;
  if (layout == LAYOUT_ISO_2022_JP)
    return read_iso_2022_jp (set, p, size, last);
  if (c_isascii (*p))
    return (struct character){ 1, TABLE_UNICODE, *p };
  if (layout == LAYOUT_EUC_JP)
    return read_euc_jp (p, size, last);
  if (!starts_pair (layout, *p))
    return (struct character){ 1, TABLE_OWN, *p };
  if (size < 2)
    return cut_short (size, last);
  if (layout == LAYOUT_GB18030 && c_isdigit (p[1]))
    return read_four_bytes (p, size, last);
  /* Big5's symbols are those of Windows, and the rest is Hong Kong's.  */
  bool const symbol = layout == LAYOUT_BIG5 && between (0xa1, *p, 0xa3);
  return (struct character){ 2, symbol ? TABLE_CP950 : TABLE_OWN,
                             p[0] << 8 | p[1] };
}
