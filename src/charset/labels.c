/* What the charset labels in mail mean.

   Mailers often name a small charset but use a larger one: text that is
   labelled iso-8859-1 may hold the curly quotes of CP1252.  So labels mean
   what they do in WHATWG's Encoding standard, which allows for that.  A few
   labels that only mail has are added.

   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "charset/charset.h"

#include <stddef.h>

/* clang-format off */
static struct charset const charsets[] = {
  { "UTF-8", LAYOUT_OTHER,
    "utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 "
    "x-unicode20utf8" },
  { "CP1252", LAYOUT_BYTES,
    "iso-8859-1 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 iso-ir-100 "
    "csisolatin1 l1 latin1 cp819 ibm819 ansi_x3.4-1968 ascii us-ascii "
    "cp1252 windows-1252 x-cp1252" },
  { "ISO-8859-2", LAYOUT_BYTES,
    "iso-8859-2 iso8859-2 iso88592 iso_8859-2 iso_8859-2:1987 iso-ir-101 "
    "csisolatin2 l2 latin2" },
  { "ISO-8859-3", LAYOUT_BYTES,
    "iso-8859-3 iso8859-3 iso88593 iso_8859-3 iso_8859-3:1988 iso-ir-109 "
    "csisolatin3 l3 latin3" },
  { "ISO-8859-4", LAYOUT_BYTES,
    "iso-8859-4 iso8859-4 iso88594 iso_8859-4 iso_8859-4:1988 iso-ir-110 "
    "csisolatin4 l4 latin4" },
  { "ISO-8859-5", LAYOUT_BYTES,
    "iso-8859-5 iso8859-5 iso88595 iso_8859-5 iso_8859-5:1988 iso-ir-144 "
    "csisolatincyrillic cyrillic" },
  { "ISO-8859-6", LAYOUT_BYTES,
    "iso-8859-6 iso8859-6 iso88596 iso_8859-6 iso_8859-6:1987 iso-ir-127 "
    "iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i csisolatinarabic "
    "arabic asmo-708 ecma-114" },
  { "ISO-8859-7", LAYOUT_BYTES,
    "iso-8859-7 iso8859-7 iso88597 iso_8859-7 iso_8859-7:1987 iso-ir-126 "
    "csisolatingreek greek greek8 ecma-118 elot_928 sun_eu_greek" },
  { "ISO-8859-8", LAYOUT_BYTES,
    "iso-8859-8 iso8859-8 iso88598 iso_8859-8 iso_8859-8:1988 iso-ir-138 "
    "iso-8859-8-e iso-8859-8-i csiso88598e csiso88598i csisolatinhebrew "
    "hebrew visual logical" },
  { "CP1254", LAYOUT_BYTES,
    "iso-8859-9 iso8859-9 iso88599 iso_8859-9 iso_8859-9:1989 iso-ir-148 "
    "csisolatin5 l5 latin5 cp1254 windows-1254 x-cp1254" },
  { "ISO-8859-10", LAYOUT_BYTES,
    "iso8859-10 iso885910 iso-ir-157 csisolatin6 l6 latin6" },
  { "CP874 TIS-620", LAYOUT_BYTES,
    "iso-8859-11 iso8859-11 iso885911 tis-620 dos-874 windows-874" },
  { "ISO-8859-13", LAYOUT_BYTES, "iso8859-13 iso885913" },
  { "ISO-8859-14", LAYOUT_BYTES, "iso8859-14 iso885914" },
  { "ISO-8859-15", LAYOUT_BYTES,
    "iso-8859-15 iso8859-15 iso885915 iso_8859-15 csisolatin9 l9" },
  { "CP1250", LAYOUT_BYTES, "cp1250 windows-1250 x-cp1250" },
  { "CP1251", LAYOUT_BYTES, "cp1251 windows-1251 x-cp1251" },
  { "CP1253", LAYOUT_BYTES, "cp1253 windows-1253 x-cp1253" },
  { "CP1255", LAYOUT_BYTES, "cp1255 windows-1255 x-cp1255" },
  { "CP1256", LAYOUT_BYTES, "cp1256 windows-1256 x-cp1256" },
  { "CP1257", LAYOUT_BYTES, "cp1257 windows-1257 x-cp1257" },
  { "CP1258", LAYOUT_BYTES, "cp1258 windows-1258 x-cp1258" },
  { "CP866", LAYOUT_BYTES, "866 csibm866 ibm866" },
  { "KOI8-R", LAYOUT_BYTES, "koi koi8 koi8_r cskoi8r" },
  { "KOI8-U", LAYOUT_BYTES, "koi8-u koi8-ru" },
  { "MACINTOSH", LAYOUT_BYTES, "mac macintosh csmacintosh x-mac-roman" },
  { "MAC-CYRILLIC MACCYRILLIC", LAYOUT_BYTES,
    "x-mac-cyrillic x-mac-ukrainian" },
  { "GB18030", LAYOUT_GB18030,
    "gb2312 gb_2312 gb_2312-80 csgb2312 csiso58gb231280 iso-ir-58 chinese "
    "gbk x-gbk gb18030" },
  { "BIG5-HKSCS BIG5", LAYOUT_BIG5,
    "big5 big5-hkscs cn-big5 csbig5 x-x-big5" },
  { "CP932 SHIFT_JIS", LAYOUT_SHIFT_JIS,
    "shift_jis shift-jis sjis x-sjis csshiftjis ms932 ms_kanji "
    "windows-31j" },
  /* layout.c turns the characters of these two into those of Shift_JIS.  */
  { "CP932 SHIFT_JIS", LAYOUT_EUC_JP, "euc-jp x-euc-jp cseucpkdfmtjapanese" },
  { "CP932 SHIFT_JIS", LAYOUT_ISO_2022_JP, "iso-2022-jp csiso2022jp" },
  { "CP949 EUC-KR", LAYOUT_EUC_KR,
    "euc-kr cseuckr ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 "
    "csksc56011987 iso-ir-149 korean windows-949" },
  { "UTF-16LE", LAYOUT_OTHER,
    "utf-16 utf-16le ucs-2 iso-10646-ucs-2 unicode csunicode unicodefeff" },
  { "UTF-16BE", LAYOUT_OTHER, "utf-16be unicodefffe" },
  { "UTF-7", LAYOUT_OTHER, "unicode-1-1-utf-7 csunicode11utf7" },
  { "HZ", LAYOUT_OTHER, "hz-gb-2312" },
};
/* clang-format on */

static bool
is_among (struct span label, struct span list)
{
  for (char const *p = list.start, *stop; p < list.end; p = stop + 1)
    {
      stop = find_byte (p, list.end, ' ');
      if (stop - p == span_size (label)
          && c_strncasecmp (p, label.start, stop - p) == 0)
        return true;
    }
  return false;
}

struct charset const *
charset_labelled (struct span label)
{
  for (size_t i = 0; i < sizeof charsets / sizeof *charsets; i++)
    if (is_among (label, span_of (charsets[i].labels)))
      return &charsets[i];
  return NULL;
}
