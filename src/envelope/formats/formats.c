/* File formats that are known by their first bytes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <config.h>

#include "envelope/formats/formats.h"

#include <stddef.h>

#include "envelope/formats/svg.h"

#define MAGIC(string)           \
  {                             \
    string, sizeof (string) - 1 \
  }
#define ANY4 "????"

/* An icon or a cursor has a header of 6 bytes, which ends with the number of
   images, and then an entry of 16 bytes for each.  The first entry ends with
   the offset of the first image, which follows the entries.  */
static bool
has_icon_directory (uint8_t const *head)
{
  int const images = head[4];
  int const offset = head[18] | head[19] << 8;
  return images > 0 && offset == 6 + 16 * images && !head[20] && !head[21];
}

/* A font's first table has a name of four characters, at offset 12.  */
static bool
has_font_table (uint8_t const *head)
{
  return c_isalpha (head[12]) && c_isprint (head[13]) && c_isprint (head[14])
         && c_isprint (head[15]);
}

/* The first row that matches is used.  Those whose signatures start with any
   bytes come last, so that more of a file never changes its format.  */
/* clang-format off */
struct file_format const binary_formats[] = {
  { "PNG", "png", MAGIC ("\x89PNG\r\n\x1a\n"), STRUCTURE_PNG,
    MAGIC ("IEND\xae\x42\x60\x82"), .is_asset = true,
    .media_type = "image/png", .other_extensions = { "apng" } },
  { "GIF", "gif", MAGIC ("GIF8?a"), STRUCTURE_GIF, MAGIC ("\0;"),
    .is_asset = true, .media_type = "image/gif" },
  { "JPEG", "jpg", MAGIC ("\xff\xd8\xff"), STRUCTURE_JPEG, MAGIC ("\xff\xd9"),
    .is_asset = true, .media_type = "image/jpeg",
    .other_extensions = { "jpeg", "jpe", "jfif" } },
  { "WebP", "webp", MAGIC ("RIFF" ANY4 "WEBP"), STRUCTURE_RIFF,
    .is_asset = true, .media_type = "image/webp" },
  { "WOFF", "woff", MAGIC ("wOFF"), STRUCTURE_WOFF, .is_asset = true },
  { "WOFF2", "woff2", MAGIC ("wOF2"), STRUCTURE_WOFF, .is_asset = true },

  /* A WAV that was streamed has a wrong length, so that is not checked.  */
  { "WAV", "wav", MAGIC ("RIFF" ANY4 "WAVE"), .is_asset = false },
  { "BMP", "bmp", MAGIC ("BM" ANY4 "\0\0\0\0"), .is_asset = true },
  { "ICO", "ico", MAGIC ("\0\0\1\0?\0"), .is_asset = true,
    .confirms = has_icon_directory },
  { "CUR", "cur", MAGIC ("\0\0\2\0?\0"), .is_asset = true,
    .confirms = has_icon_directory },
  { "TIFF", "tif", MAGIC ("II*\0"), .is_asset = true },
  { "TIFF", "tif", MAGIC ("MM\0*"), .is_asset = true },
  { "TrueType", "ttf", MAGIC ("\0\1\0\0\0?"), .is_asset = true,
    .confirms = has_font_table },
  { "OpenType", "otf", MAGIC ("OTTO\0"), .is_asset = true },

  { "PDF", "pdf", MAGIC ("%PDF-"), .media_type = "application/pdf" },
  { "gzip", "gz", MAGIC ("\x1f\x8b\x08"), .open_command = "gzip -dc" },
  { "bzip2", "bz2", MAGIC ("BZh?1AY&SY"), .open_command = "bzip2 -dc" },
  { "xz", "xz", MAGIC ("\xfd" "7zXZ\0"), .open_command = "xz -dc" },
  { "zstd", "zst", MAGIC ("\x28\xb5\x2f\xfd"), .open_command = "zstd -dc" },
  { "ZIP", "zip", MAGIC ("PK\3\4"), .open_command = "unzip" },
  { "OLE, such as an Outlook .msg", NULL,
    MAGIC ("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), .open_command = "msgconvert" },
  { "TNEF", "tnef", MAGIC ("\x78\x9f\x3e\x22"), .open_command = "tnef" },

  { "AVIF", "avif", MAGIC (ANY4 "ftypavi"), .is_asset = true },
  { "HEIC", "heic", MAGIC (ANY4 "ftyphei"), .is_asset = true },
  { "EOT", "eot", MAGIC (ANY4 ANY4 "?\0?\0" ANY4 ANY4 ANY4 ANY4 ANY4 "??LP"),
    .is_asset = true },
  { .name = NULL },
};
/* clang-format on */

struct file_format const svg_format = { "SVG", "svg", .is_asset = true };

static bool
has_signature (struct span head, struct magic signature)
{
  if (span_size (head) < signature.size)
    return false;
  for (int i = 0; i < signature.size; i++)
    if (signature.bytes[i] != head.start[i] && signature.bytes[i] != '?')
      return false;
  return true;
}

static bool
has_format (struct span head, struct file_format const *format)
{
  return has_signature (head, format->signature)
         && (!format->confirms
             || (span_size (head) >= SIGNATURE_MAX
                 && format->confirms ((uint8_t const *) head.start)));
}

struct file_format const *
binary_format_of (struct span head)
{
  for (struct file_format const *format = binary_formats; format->name;
       format++)
    if (has_format (head, format))
      return format;
  return NULL;
}

struct file_format const *
file_format_of (struct span head)
{
  struct svg svg = { .progress = SVG_PROLOG };
  svg_read (&svg, head);
  return svg_is_known (&svg) ? &svg_format : binary_format_of (head);
}

static int
base64_value (char symbol)
{
  return c_isupper (symbol)   ? symbol - 'A'
         : c_islower (symbol) ? symbol - 'a' + 26
         : c_isdigit (symbol) ? symbol - '0' + 52
         : symbol == '+'      ? 62
                              : 63;
}

int
peek_base64 (struct span text, char bytes[SIGNATURE_MAX])
{
  int size = 0;
  int bits = 0;
  unsigned number = 0;
  for (char const *p = text.start;
       p < text.end && *p != '=' && size < SIGNATURE_MAX; p++)
    if (is_base64_symbol (*p))
      {
        number = number << 6 | base64_value (*p);
        if ((bits += 6) >= 8)
          bytes[size++] = (char) (number >> (bits -= 8));
      }
  return size;
}

struct file_format const *
file_format_of_base64 (struct span text)
{
  char bytes[SIGNATURE_MAX];
  text.end = skip_while (text.start,
                         within (text.start, text.end, SIGNATURE_SYMBOLS),
                         is_base64_symbol);
  int const size = peek_base64 (text, bytes);
  struct span const head = { bytes, bytes + size };
  struct file_format const *format = file_format_of (head);
  if (format || size < SIGNATURE_MAX)
    return format;
  struct svg svg = { .progress = SVG_PROLOG };
  svg_read (&svg, head);
  return svg_takes_blank (svg) ? &svg_format : NULL;
}
