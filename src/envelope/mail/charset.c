/* Convert text in a charset that a mail names to UTF-8.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/mail/charset.h"

#include <stdlib.h>

#include "xalloc.h"

#if HAVE_ICONV

#  include <iconv.h>

enum
{
  CHARSET_NAME_MAX = 64,
  /* The most UTF-8 that one byte makes, which is in TSCII.  */
  GROWTH_MAX = 12
};

/* Names that iconv lacks, or that mailers use for a larger charset.  */
static struct
{
  char const *label;
  char const *meaning;
} const aliases[] = {
  { "gb2312", "GB18030" },
  { "iso-8859-8-i", "ISO-8859-8" },
  { "ks_c_5601-1987", "CP949" },
  { "x-sjis", "CP932" },
};

/* Store in NAME what iconv calls CHARSET.  Return false if it is no name:
   iconv would take "" for the locale's charset, and '/' for options.  */
static bool
iconv_name (struct span charset, char name[CHARSET_NAME_MAX])
{
  for (size_t i = 0; i < sizeof aliases / sizeof *aliases; i++)
    if (span_is (charset, aliases[i].label))
      charset = span_of (aliases[i].meaning);

  idx_t size = span_size (charset);
  if (size == 0 || size >= CHARSET_NAME_MAX || !c_isalnum (*charset.start))
    return false;
  memcpy (name, charset.start, size);
  name[size] = '\0';
  return !strchr (name, '/');
}

void
charset_convert (struct span charset, struct buffer *text, idx_t start)
{
  char name[CHARSET_NAME_MAX];
  if (text->size == start || span_is (charset, "utf-8")
      || !iconv_name (charset, name))
    return;
  iconv_t converter = iconv_open ("UTF-8", name);
  if ((intptr_t) converter == -1)
    return;

  /* Not gnulib's striconv, which drops a last character that is cut short. */
  ICONV_CONST char *in = text->data + start;
  size_t in_left = text->size - start;
  size_t out_left = in_left * GROWTH_MAX;
  char *result = xmalloc (out_left);
  char *out = result;
  if (iconv (converter, &in, &in_left, &out, &out_left) != SIZE_MAX
      && iconv (converter, NULL, NULL, &out, &out_left) != SIZE_MAX)
    {
      text->size = start;
      buffer_append (text, result, out - result);
    }
  free (result);
  iconv_close (converter);
}

#else

void
charset_convert (struct span charset, struct buffer *text, idx_t start)
{
  /* Without iconv every charset is unknown.  */
  (void) charset, (void) text, (void) start;
}

#endif
