/* Show, match and make safe the names that senders give to payloads.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/payload/names.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "intprops.h"
#include "unistr.h"

enum
{
  /* An ending that is longer than this, with its dot, is not taken for an
     extension.  */
  EXTENSION_MAX = 128,

  /* Likewise for the first half of an ending such as ".tar.gz".  */
  INNER_EXTENSION_MAX = sizeof ".json" - 1
};

/* Could printing the character C break a line or a column, control a terminal,
   or reorder the text?  Besides the C0 and C1 controls and DEL, these are
   Unicode's line and paragraph separators and its bidirectional embeddings,
   overrides and isolates.  */
static bool
is_control (ucs4_t c)
{
  return c < 0x20 || (0x7f <= c && c < 0xa0) || (0x2028 <= c && c <= 0x202e)
         || (0x2066 <= c && c <= 0x2069);
}

/* Return the size of the character at P, negated if it is a control character
   or a byte that is not UTF-8.  */
static int
printable_at (char const *p, char const *end)
{
  ucs4_t c;
  int size = u8_mbtoucr (&c, (uint8_t const *) p, end - p);
  return size <= 0 ? -1 : is_control (c) ? -size : size;
}

static void
append_escape (struct buffer *out, uint8_t byte)
{
  char hex[sizeof "\\xff"];
  snprintf (hex, sizeof hex, "\\x%02x", (unsigned) byte);
  struct span escape = span_of (byte == '\t'   ? "\\t"
                                : byte == '\n' ? "\\n"
                                : byte == '\r' ? "\\r"
                                : byte == '\\' ? "\\\\"
                                               : hex);
  buffer_append (out, escape.start, span_size (escape));
}

static bool
is_plain (int byte)
{
  return c_isprint (byte) && byte != '\\';
}

bool
name_is_plain (struct span text)
{
  return skip_while (text.start, text.end, is_plain) == text.end;
}

void
name_show (struct span text, struct buffer *out)
{
  for (char const *p = text.start; p < text.end;)
    {
      char const *plain_end = skip_while (p, text.end, is_plain);
      int size
          = plain_end > p ? (int) (plain_end - p) : printable_at (p, text.end);
      if (size < 0 || *p == '\\')
        append_escape (out, *p++);
      else
        {
          buffer_append (out, p, size);
          p += size;
        }
    }
}

/* After a mismatch, let the latest '*' take one more byte and try again.
   Earlier stars never need to be revisited, since the latest can take whatever
   they could.  */
bool
name_matches (struct span text, char const *pattern)
{
  char const *after_star = NULL;
  char const *star_end = NULL;
  for (char const *p = text.start; p < text.end;)
    if (*pattern == '*')
      {
        after_star = ++pattern;
        star_end = p;
      }
    else if (*pattern && c_tolower (*p) == c_tolower (*pattern))
      p++, pattern++;
    else if (after_star)
      {
        pattern = after_star;
        p = ++star_end;
      }
    else
      return false;
  return !pattern[strspn (pattern, "*")];
}

/* Copy to OUT the characters of TEXT that fit before LIMIT, with '_' for those
   that are not printable and for slashes, and return their end.  */
static char *
copy_safely (char *out, char const *limit, struct span text)
{
  for (char const *p = text.start; p < text.end;)
    {
      int size = *p == '/' ? -1 : printable_at (p, text.end);
      if (limit - out < (size < 0 ? 1 : size))
        break;
      if (size < 0)
        {
          *out++ = '_';
          p -= size;
        }
      for (; size > 0; size--)
        *out++ = *p++;
    }
  return out;
}

/* Return the dot that starts the extension of NAME, or the end of NAME if it
   has none.  A leading dot, as in ".profile", starts no extension.  */
static char const *
find_extension (struct span name)
{
  char const *dot = memrchr (name.start, '.', span_size (name));
  return dot && dot > name.start && name.end - dot <= EXTENSION_MAX ? dot
                                                                    : name.end;
}

/* Likewise, but treat a suffix such as ".xml.gz" as one extension.  */
static char const *
find_compound_extension (struct span name)
{
  static char const *const compressions[]
      = { ".gz", ".bz2", ".xz", ".zst", ".lz", ".br", ".Z", NULL };
  char const *dot = find_extension (name);
  char const *inner = find_extension ((struct span){ name.start, dot });
  return span_is_one_of_caseless ((struct span){ dot, name.end }, compressions)
                 && dot - inner <= INNER_EXTENSION_MAX
             ? inner
             : dot;
}

/* A slash alone does not make a path, since people write one in dates and in
   the numbers of invoices.  */
static bool
is_path (struct span name)
{
  return span_starts (name, "/") || span_starts (name, ".")
         || span_starts (name, "~")
         || find_byte (name.start, name.end, '\\') < name.end;
}

struct span
name_base (struct span name)
{
  if (!is_path (name))
    return name;
  char const *start = name.end;
  while (start > name.start && start[-1] != '/' && start[-1] != '\\')
    start--;
  return (struct span){ skip_blanks (start, name.end), name.end };
}

bool
name_has_extension (struct span name)
{
  return find_extension (name_base (name)) < name.end;
}

struct span
name_extension (struct span name)
{
  char const *dot = find_extension (name_base (name));
  return (struct span){ within (dot, name.end, 1), name.end };
}

bool
name_for_file (char file[FILE_NAME_MAX + 1], struct naming const *naming)
{
  struct span const name = name_base (naming->name);
  char const *dot = naming->use == NAME_NOTHING || naming->extension
                        ? name.end
                        : find_compound_extension (name);

  char fallback[sizeof "payload-" + INT_STRLEN_BOUND (int64_t)];
  if (naming->digest)
    snprintf (fallback, sizeof fallback, "payload-%.*s", DIGEST_DIGITS,
              naming->digest);
  else
    snprintf (fallback, sizeof fallback, "payload-%" PRId64, naming->number);
  bool const named = span_size (name) > 0 && naming->use == NAME_WHOLE;
  struct span const stem
      = named ? (struct span){ name.start, dot } : span_of (fallback);

  /* The stem of an unnamed payload already has the digest.  Skip the name that
     would only repeat it, and go straight to the counter.  */
  int64_t const taken
      = naming->taken + (naming->taken > 0 && naming->digest && !named);

  /* The tail is all that follows the stem.  It is made first so that only the
     stem is shortened if the name is too long.  */
  char tail[2 * INT_BUFSIZE_BOUND (int64_t) + EXTENSION_MAX + 1];
  char *end = tail;
  if (taken > 0 && (named || !naming->digest))
    end = stpcpy (end, strchr (fallback, '-'));
  if (taken > 1)
    end += snprintf (end, INT_BUFSIZE_BOUND (int64_t) + 1, "-%" PRId64, taken);
  end = copy_safely (end, end + EXTENSION_MAX, (struct span){ dot, name.end });
  *end = '\0';
  if (naming->extension)
    end = stpcpy (stpcpy (end, "."), naming->extension);

  stpcpy (copy_safely (file, file + FILE_NAME_MAX - (end - tail), stem), tail);
  /* Keep the file from being hidden, or from being taken for an option.  */
  if (*file == '.' || *file == '-')
    *file = '_';
  return !named || taken > 0;
}
