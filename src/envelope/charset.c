/* Convert text in a charset that a mail names to UTF-8.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/charset.h"

#include <stdlib.h>

#include "striconv.h"

#if HAVE_ICONV

enum
{
  CHARSET_NAME_MAX = 64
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

  char *result = NULL;
  size_t size = 0;
  if (mem_cd_iconv (text->data + start, text->size - start, converter, &result,
                    &size)
      == 0)
    {
      text->size = start;
      buffer_append (text, result, (idx_t) size);
      free (result);
    }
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
